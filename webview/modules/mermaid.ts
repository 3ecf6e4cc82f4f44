export default await __rangebook.libraries.mermaid();
