"""Imports in src/ run one way, in the order of the table in docs/architecture.md."""

import re


def test_a_folder_imports_only_from_those_above_it(root):
    order = re.findall(r"^\| `(\w+)/` \|", (root / "docs/architecture.md").read_text().split("## Rules")[0], re.M)
    assert sorted(order) == sorted(path.name for path in (root / "src").iterdir() if path.is_dir())
    for path in root.glob("src/**/*.rs"):
        folder, code = path.relative_to(root / "src").parts[0], re.sub(r"//.*", "", path.read_text())
        if "tests" not in str(path.relative_to(root)) and folder != "testing.rs":
            allowed = order[: order.index(folder) + 1] if folder in order else []
            assert not set(re.findall(r"crate::(\w+)", code)) & set(order) - set(allowed), path
