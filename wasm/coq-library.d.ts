/** What cmake/Proofs.cmake makes of core/proofs. package.json maps `#coq-library` to it. */
declare const text: string;
export default text;
