export default await __rangebook.libraries.dot();
