import re


def test_includes_run_one_way_in_the_order_that_the_architecture_page_gives(root):
    table = (root / "docs/architecture.md").read_text().split("| Folder | Job |")[1].split("\n\n")[0]
    rows = [re.findall(r"`(\w+)", row.split("|")[1]) for row in table.splitlines()[2:]]
    rank = {name: number for number, names in enumerate(rows) for name in names}
    headers = root / "include/periastron"
    backwards = [
        (path.name, included)
        for path in headers.rglob("*.hpp")
        for included in re.findall(r"#include <periastron/(\w+)", path.read_text())
        if rank[included] > rank[path.relative_to(headers).parts[0].removesuffix(".hpp")]
    ]
    assert backwards == []
