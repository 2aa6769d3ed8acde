// The schema of a type in wasm/types.ts, in the form that describe.cpp gives to the C++ structs.
import { join } from 'node:path';
import ts from 'typescript';

const file = join(import.meta.dirname, '../../wasm/types.ts');
const program = ts.createProgram([file], {
  strict: true,
  noEmit: true,
  allowImportingTsExtensions: true,
  types: [],
  target: ts.ScriptTarget.ES2022,
  lib: ['lib.es2022.d.ts'],
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  module: ts.ModuleKind.ESNext,
});
const checker = program.getTypeChecker();
const exported = checker.getExportsOfModule(
  checker.getSymbolAtLocation(program.getSourceFile(file)),
);

function schemaOf(type) {
  const { Undefined, Null, String, Number, BooleanLiteral } = ts.TypeFlags;
  if (type.isUnion()) return type.types.flatMap(schemaOf);
  if (type.flags & Undefined) return [];
  if (type.flags & Null) return ['null'];
  if (type.flags & String) return ['string'];
  if (type.flags & Number) return ['number'];
  if (type.flags & BooleanLiteral) return [{ is: checker.typeToString(type) === 'true' }];
  if (type.isLiteral()) return [{ is: type.value }];
  if (checker.isArrayType(type)) return [{ array: schemaOf(checker.getTypeArguments(type)[0]) }];
  if (type.getStringIndexType()) return [{ map: schemaOf(type.getStringIndexType()) }];
  const fields = checker
    .getPropertiesOfType(type)
    .map((field) => [
      field.name + (field.flags & ts.SymbolFlags.Optional ? '?' : ''),
      schemaOf(checker.getTypeOfSymbol(field)),
    ])
    .filter(([, schema]) => schema.length > 0);
  return [{ fields: Object.fromEntries(fields) }];
}

export const declared = (name: string) =>
  schemaOf(checker.getDeclaredTypeOfSymbol(exported.find((symbol) => symbol.name === name)));

/** The same schema, whatever the order of its alternatives and fields. */
export function sorted(schema) {
  if (typeof schema !== 'object') return schema;
  if (Array.isArray(schema)) {
    return schema.map(sorted).sort((a, b) => (JSON.stringify(a) < JSON.stringify(b) ? -1 : 1));
  }
  return Object.fromEntries(
    Object.keys(schema)
      .sort()
      .map((key) => [key, sorted(schema[key])]),
  );
}
