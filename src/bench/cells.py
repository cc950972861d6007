"""Writes an atlas for the benchmark, and sums one with anndata and SciPy.

    cells.py write CELLS COMPRESSION FILE    COMPRESSION is none or gzip
    cells.py sum FILE                        the sums of each sample and type, timed
    cells.py check FILE SUMS                 fails unless iidcheck's SUMS.h5 holds the same
"""

import sys
import time

import anndata
import h5py
import numpy as np
import pandas as pd
from scipy import sparse

GENES = 30_000
STORED = 500
SAMPLES = 50
TYPES = 10
AT_ONCE = 20_000


def write(cells, compression, path):
    random = np.random.default_rng(1)
    samples = np.sort(random.integers(SAMPLES, size=cells))
    obs = pd.DataFrame(
        {
            "sample": pd.Categorical([f"s{j}" for j in samples]),
            "condition": pd.Categorical(np.where(samples % 2, "treated", "control")),
            "cell_type": pd.Categorical([f"t{k}" for k in random.integers(TYPES, size=cells)]),
            "pct_counts_mt": random.random(cells),
        },
        index=[f"cell{i}" for i in range(cells)],
    )
    var = pd.DataFrame(index=[f"gene{i}" for i in range(GENES)])
    anndata.AnnData(obs=obs, var=var).write_h5ad(path)
    # X is added block by block, in the layout that anndata gives it.
    with h5py.File(path, "a") as file:
        x = file.create_group("X")
        x.attrs.update(
            {"encoding-type": "csr_matrix", "encoding-version": "0.1.0", "shape": (cells, GENES)}
        )
        layout = {"maxshape": (None,), "compression": None if compression == "none" else compression}
        x.create_dataset("indptr", data=np.arange(cells + 1, dtype="i4") * STORED, **layout)
        data = x.create_dataset("data", (cells * STORED,), "f4", **layout)
        indices = x.create_dataset("indices", (cells * STORED,), "i4", **layout)
        width = GENES // STORED
        for first in range(0, cells, AT_ONCE):
            shape = (min(AT_ONCE, cells - first), STORED)
            place = slice(first * STORED, (first + shape[0]) * STORED)
            genes = np.arange(STORED) * width + random.integers(width, size=shape)
            indices[place] = genes.ravel().astype("i4")
            data[place] = random.geometric(0.6, size=shape).ravel().astype("f4")


def sums(path):
    start = time.perf_counter()
    cells = anndata.read_h5ad(path)
    read = time.perf_counter()
    types, samples = cells.obs["cell_type"].cat, cells.obs["sample"].cat
    codes = types.codes.astype("i4") * len(samples.categories) + samples.codes
    members = sparse.csr_matrix(
        (np.ones(len(codes), cells.X.dtype), (codes, np.arange(len(codes), dtype="i4")))
    )
    summed = (members @ cells.X).toarray()
    print(f"read {read - start:.2f}\nsum {time.perf_counter() - read:.2f}", file=sys.stderr)
    return dict(zip(((t, s) for t in types.categories for s in samples.categories), summed))


def check(path, ours):
    expected = sums(path)
    with h5py.File(ours) as file:
        types = file["split/levels"].asstr()[:][file["split/codes"][:]]
        found = dict(zip(zip(types, file["names"].asstr()[:]), file["values"][:].T))
    if found.keys() != expected.keys() or any((found[k] != expected[k]).any() for k in found):
        sys.exit("The sums differ from SciPy's.")


if __name__ == "__main__":
    if sys.argv[1] == "write":
        write(int(sys.argv[2]), *sys.argv[3:])
    else:
        {"sum": sums, "check": check}[sys.argv[1]](*sys.argv[2:])
