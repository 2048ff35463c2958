/** Ends the browser's task between the libraries and the console's own modules. Run as one, they freeze the page. */
await new Promise((resolve) => setTimeout(resolve));

export {};
