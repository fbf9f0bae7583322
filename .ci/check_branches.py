"""Fail if a function has too many branches, or if the source leans on conditional expressions.

Ruff's C901 counts only statements. Radon also counts `and`, `or`, comprehensions and conditional expressions, which
are as hard to follow.
"""

import ast
import sys
from pathlib import Path

from radon.complexity import cc_visit_ast

MAX_BRANCHES = 18
MAX_CONDITIONALS_PER_1000_STATEMENTS = 25


def crowded_functions(path: Path, tree: ast.Module) -> list[str]:
    """Return a message for each function of a module that has too many branches."""
    messages = []
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef):
            branches = cc_visit_ast(node)[0].complexity
            if branches > MAX_BRANCHES:
                messages.append(f"{path}:{node.lineno}: {node.name} has {branches} branches (limit {MAX_BRANCHES})")
    return messages


def main(folders: list[str]) -> int:
    messages = []
    statements = 0
    conditionals = 0
    for folder in folders:
        for path in sorted(Path(folder).rglob("*.py")):
            tree = ast.parse(path.read_text(encoding="utf-8"))
            messages += crowded_functions(path, tree)
            statements += sum(isinstance(node, ast.stmt) for node in ast.walk(tree))
            conditionals += sum(isinstance(node, ast.IfExp) for node in ast.walk(tree))

    rate = 1000 * conditionals / statements
    print(f"{rate:.1f} conditional expressions in 1,000 statements")
    if rate >= MAX_CONDITIONALS_PER_1000_STATEMENTS:
        messages.append(f"Use fewer than {MAX_CONDITIONALS_PER_1000_STATEMENTS} in 1,000.")
    for message in messages:
        print(message)
    return 1 if messages else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
