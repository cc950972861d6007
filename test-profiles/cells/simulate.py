"""Writes the simulated cells of docs/single-cells.md to the working folder."""

import anndata
import numpy as np
import pandas as pd
from scipy import sparse

GENES = 400
CHANGED = 60
USUAL_CELLS = {"B": 40, "Mono": 60, "T": 90, "pDC": 3}

random = np.random.default_rng(1)
donors = [f"d{j:02}" for j in range(1, 13)]
treated = {donor: j % 2 == 1 for j, donor in enumerate(donors)}
label = {donor: "treated" if treated[donor] else "control" for donor in donors}
label["d05"] = "treated"

level = random.normal(0, 1.6, GENES)
own = {donor: random.normal(0, 0.25, GENES) for donor in donors}
blocks, rows = [], []
for cell_type, usual in USUAL_CELLS.items():
    of_type = level + random.normal(0, 0.8, GENES)
    effect = np.zeros(GENES)
    if cell_type != "B":
        effect[:CHANGED] = random.choice([-1.5, 1.5], CHANGED)
    for donor in donors:
        rate = 2 ** (of_type + own[donor] + random.normal(0, 0.2, GENES) + effect * treated[donor])
        cells = max(1, round(usual * random.lognormal(0, 0.5)))
        depth = 400 / rate.sum() * random.lognormal(0, 0.3, (cells, 1))
        blocks.append(random.poisson(depth * rate * random.gamma(2, 0.5, (cells, GENES))))
        rows += [(donor, label[donor], cell_type)] * cells

obs = pd.DataFrame(rows, columns=["sample", "condition", "cell_type"], dtype="category")
obs.index = [f"cell{i + 1}" for i in range(len(obs))]
var = pd.DataFrame(index=[f"g{i + 1:03}" for i in range(GENES)])
x = sparse.csr_matrix(np.vstack(blocks), dtype=np.float32)
anndata.AnnData(x, obs=obs, var=var).write_h5ad("blood.h5ad", compression="gzip", compression_opts=9)
