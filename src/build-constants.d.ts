/** True in the development build. The build replaces it with a literal. */
declare const __DEV__: boolean;

/** The version in package.json. The build replaces it with a literal. */
declare const __VERSION__: string;
