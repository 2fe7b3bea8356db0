import { existsSync, readFileSync } from 'node:fs';
import { dirname, extname, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parse } from '@babel/parser';
import type * as Syntax from '@babel/types';
import { at, Scope } from './language/scope.ts';
import { namesDeclaredBy, performAll } from './language/statements.ts';
import { outsideExploration } from './paths/explore.ts';
import { refuse } from './refusal.ts';

const THIS_FILE = fileURLToPath(import.meta.url);
/** src/ with `.ts` if this file runs from source, else dist/ with `.js`: the files that Node itself runs. */
const ROOT = resolve(THIS_FILE, '../../..');
const EXTENSION = extname(THIS_FILE);

export type Edit = (text: string, file: string) => string;

type Exports = Map<string, () => unknown>;

const nameOf = (node: Syntax.Identifier | Syntax.StringLiteral): string =>
  node.type === 'Identifier' ? node.name : node.value;

function fileOf(specifier: string, importer: string): string {
  if (specifier === 'tvd-lts') return resolve(ROOT, `index${EXTENSION}`);
  if (!specifier.startsWith('.')) refuse(`the package ${specifier}`);
  const file = resolve(dirname(importer), specifier);
  const spellings = [file, file.replace(/\.js$/, '.ts'), `${file}.ts`, `${file}.js`];
  return spellings.find(existsSync) ?? refuse(`the missing file ${file}`);
}

/** Modules whose functions take unknowns as well as numbers. A module is run when one of its names is first read. */
export class Sources {
  private readonly modules = new Map<string, Exports>();
  private readonly scopes = new Map<string, Scope>();

  /** `edit` may change a file's text as it is read, to plant a fault. */
  constructor(
    private readonly edit: Edit = (text) => text,
    /** Packages that are called as they are. Their functions must be pure, and never look at a number. */
    private readonly packages: Readonly<Record<string, object>> = {},
  ) {}

  /** Puts a stand-in in the place of a module's own function. Whoever does so must prove that it is faithful. */
  replace(path: string, name: string, standIn: unknown): void {
    this.own(path);
    outsideExploration(() => this.scopes.get(resolve(ROOT, path + EXTENSION))?.declare(name, standIn, false));
  }

  /** One of this package's modules, such as `impl/protocol/helpers`. */
  own<Module>(path: string): Module {
    return this.file(resolve(ROOT, path + EXTENSION));
  }

  /** Any TypeScript or JavaScript module. */
  file<Module>(path: string): Module {
    const module = {};
    for (const [name, get] of this.exportsOf(resolve(path)))
      Object.defineProperty(module, name, { get, enumerable: true });
    return module as Module;
  }

  private exportsOf(file: string): Exports {
    const known = this.modules.get(file);
    if (known !== undefined) return known;
    const exports: Exports = new Map();
    this.modules.set(file, exports);
    try {
      outsideExploration(() => this.run(file, exports));
    } catch (error) {
      this.modules.delete(file);
      throw error;
    }
    return exports;
  }

  private run(file: string, exports: Exports): void {
    const { program } = parse(this.edit(readFileSync(file, 'utf8'), file), {
      sourceType: 'module',
      sourceFilename: file.startsWith(ROOT) ? relative(dirname(ROOT), file) : file,
      plugins: /\.[cm]?ts$/.test(file) ? ['typescript'] : [],
      attachComment: false,
    });
    const scope = new Scope(null);
    this.scopes.set(file, scope);
    const statements = program.body.flatMap((node) => at(node, () => this.link(node, file, scope, exports)));
    performAll(statements, scope);
  }

  /** Records what a statement imports and exports, and returns what is left of it to perform. */
  private link(node: Syntax.Statement, file: string, scope: Scope, exports: Exports): Syntax.Node[] {
    const from = (source: Syntax.StringLiteral, name: string) => (): unknown =>
      Object.hasOwn(this.packages, source.value)
        ? Reflect.get(this.packages[source.value], name)
        : (this.exportsOf(fileOf(source.value, file)).get(name) ?? refuse(`the missing export "${name}"`))();

    if (node.type === 'ImportDeclaration') {
      if (node.specifiers.length === 0 && node.importKind !== 'type')
        this.exportsOf(fileOf(node.source.value, file));
      for (const specifier of node.specifiers) {
        const name = specifier.type === 'ImportSpecifier' ? nameOf(specifier.imported) : 'default';
        const isWhole = specifier.type === 'ImportNamespaceSpecifier';
        scope.declareImport(
          specifier.local.name,
          isWhole ? () => this.file(fileOf(node.source.value, file)) : from(node.source, name),
        );
      }
      return [];
    }
    if (node.type === 'ExportNamedDeclaration') {
      for (const specifier of node.specifiers) {
        const name = specifier.type === 'ExportSpecifier' ? specifier.local.name : refuse(specifier.type);
        exports.set(
          nameOf(specifier.exported),
          node.source ? from(node.source, name) : () => scope.read(name),
        );
      }
      if (!node.declaration) return [];
      for (const name of namesDeclaredBy(node.declaration)) exports.set(name, () => scope.read(name));
      return [node.declaration];
    }
    if (node.type !== 'ExportDefaultDeclaration') return [node];
    // `default` is a keyword, so no other constant has this name.
    exports.set('default', () => scope.read('default'));
    const id = { type: 'Identifier', name: 'default' } as const;
    const declarations = [
      { type: 'VariableDeclarator', id, init: node.declaration as Syntax.Expression } as const,
    ];
    return [{ type: 'VariableDeclaration', kind: 'const', declarations, loc: node.loc }];
  }
}
