"""Precision and recall of the matches that `lod-authority match` makes without review."""

import json
import subprocess
import sys
import time

from matching_sets import SETS, folder_of, labels_of


def figures(pairs: list[tuple[str | None, dict]]) -> str:
    made = [(right, answer["match"]) for right, answer in pairs if answer["match"]]
    findable = [(right, answer) for right, answer in pairs if right]
    correct = sum(right == found for right, found in made)
    listed = sum(right in [c["id"] for c in answer["candidates"][:5]] for right, answer in findable)
    shares = (correct / len(made), correct / len(findable), listed / len(findable))
    return " | ".join(
        [str(len(pairs)), *(f"{share:.4f}" for share in shares), str(len(made) - correct)]
    )


def main() -> None:
    print("| set | part | queries | precision | recall | in the top five | wrong matches |")
    print("| --- " * 7 + "|")
    for name in SETS:
        files = (folder_of(name) / "queries.jsonl", folder_of(name) / "candidates.jsonl")
        command = [sys.executable, "-m", "lod_authority", "match", files[0], "--against", files[1]]
        start = time.perf_counter()
        output = subprocess.run([*command, "--jsonl"], stdout=subprocess.PIPE, check=True).stdout
        print(f"{name}: {time.perf_counter() - start:.1f} s", file=sys.stderr)
        answers = list(zip(labels_of(name), map(json.loads, output.splitlines()), strict=True))
        for part, sides in (("all", (False, True)), ("set aside", (True,))):
            pairs = [(right, answer) for (right, aside), answer in answers if aside in sides]
            print(f"| {name} | {part} | {figures(pairs)} |")


if __name__ == "__main__":
    main()
