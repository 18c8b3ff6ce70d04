/** The file's URL, from a bundler that is told to copy it. */
declare const url: string;
export default url;
