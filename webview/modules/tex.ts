export default await __rangebook.libraries.tex();
