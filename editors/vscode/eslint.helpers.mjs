// For the JavaScript that translated programs carry, and its test runner.
import js from "@eslint/js";

const globals = { Buffer: false, console: false, process: false, TextDecoder: false };

export default [js.configs.recommended, { languageOptions: { globals } }];
