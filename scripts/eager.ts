// V8 only skims a function at first, and parses it again when it is called, unless it stands in
// parentheses. Those second passes would be a third of a step's time. So the functions that are sure to
// be called are put in parentheses, whatever form they had.
import ts from 'typescript';

/** `called` has the offsets at which those functions end. Without it, only the modules count. */
export function withEagerFunctions(code: string, called?: Pick<Set<number>, 'has'>): string {
  const isCalled = (node: ts.Node): boolean => called?.has(node.end) ?? isModule(node);
  const file = ts.createSourceFile('chunk.js', code, ts.ScriptTarget.Latest, true);

  /** The code of a node from `start` on, with each of its children rewritten. */
  function inside(node: ts.Node, start = node.getStart()): string {
    let text = '';
    let done = start;
    node.forEachChild((child) => {
      if (child.getStart() < start) return;
      text += code.slice(done, child.getStart()) + rewritten(child);
      done = child.end;
    });
    return text + code.slice(done, node.end);
  }

  function asExpression(node: ts.FunctionDeclaration | ts.MethodDeclaration): string {
    const isAsync = node.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.AsyncKeyword);
    const keyword = `${isAsync ? 'async ' : ''}function${node.asteriskToken ? '*' : ''}`;
    return `(${keyword}${inside(node, node.name?.end)})`;
  }

  function isHoisted(node: ts.Node): node is ts.FunctionDeclaration {
    return (
      ts.isFunctionDeclaration(node) && ts.isFunctionLike(node.parent.parent) && isCalled(node)
    );
  }

  function isMovable(node: ts.Node): node is ts.MethodDeclaration {
    if (!ts.isMethodDeclaration(node) || !ts.isIdentifier(node.name)) return false;
    const isStatic = node.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.StaticKeyword);
    return isCalled(node) && !isStatic && !/\bsuper\b/.test(node.getText());
  }

  function rewritten(node: ts.Node): string {
    if (isHoisted(node)) return ';';
    if (ts.isBlock(node) && node.statements.some(isHoisted)) {
      const first = node.statements.find((statement) => !isDirective(statement)) as ts.Node;
      const constants = node.statements
        .filter(isHoisted)
        .map((each) => `${each.name?.text}=${asExpression(each)}`);
      const start = first.getStart();
      return `${code.slice(node.getStart(), start)}const ${constants.join()};${inside(node, start)}`;
    }
    if (isMovable(node)) {
      return ts.isObjectLiteralExpression(node.parent)
        ? `${node.name.getText()}:${asExpression(node)}`
        : `static{this.prototype.${node.name.getText()}=${asExpression(node)}}`;
    }
    const isExpression = ts.isFunctionExpression(node) || ts.isArrowFunction(node);
    return isExpression && isCalled(node) ? `(${inside(node)})` : inside(node);
  }

  return inside(file, 0);
}

/** Webpack keeps a chunk's modules by number. Most run as soon as the chunk is loaded. */
function isModule({ parent }: ts.Node): boolean {
  return ts.isPropertyAssignment(parent) && ts.isNumericLiteral(parent.name);
}

function isDirective(node: ts.Node): boolean {
  return ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression);
}
