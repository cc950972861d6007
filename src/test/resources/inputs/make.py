"""Writes the binary test inputs beside it, with the libraries that users write them with."""
import datetime

import anndata
import numpy as np
import openpyxl
import pandas as pd
from scipy import sparse

samples = ["s1", "s2", "s3", "Müller", "s5", "s6"]
genes = [f"g{i}" for i in range(1, 13)]
groups = list("ababba")
g, s = np.arange(12)[None, :], np.arange(6)[:, None]
x = 10 * g + s - 1 + g * s * s % 7
obs = pd.DataFrame({"group": pd.Categorical(groups), "run": pd.array(range(6, 0, -1), dtype="Int32")}, index=samples)

for name, form, dtype, compression in [
    ("dense", np.asarray, "float32", None),
    ("csr", sparse.csr_matrix, "float64", "gzip"),
    ("lzf", sparse.csr_matrix, "float32", "lzf"),
    ("csc", sparse.csc_matrix, "int64", None),
]:
    data = anndata.AnnData(form(x), obs, pd.DataFrame(index=genes), layers={"half": form(x / 2)}, dtype=dtype)
    data.write_h5ad(f"{name}.h5ad", compression=compression)

book = openpyxl.Workbook()
book.active.title = "notes"
book.active.append(["A made-up study"])
values = book.create_sheet("values")
values.append(["Table 1"])
values.append([])
values.append(["gene"] + samples + ["remark"])
for gene, row in zip(genes, x.T.tolist()):
    values.append([gene] + row + (["odd"] if gene == "g3" else []))
sheet = book.create_sheet("samples")
sheet.append(["sample", "group", "date"])
for j, sample in enumerate(samples):
    sheet.append([sample, groups[j], datetime.date(2024, 2, 3) - datetime.timedelta(days=j)])
book.save("study.xlsx")
