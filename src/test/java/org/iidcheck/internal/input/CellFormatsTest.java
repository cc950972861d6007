package org.iidcheck.internal.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.iidcheck.testing.Cli;
import org.iidcheck.testing.Data;
import org.iidcheck.testing.Slow;
import org.iidcheck.testing.Tools;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files of cells as their own tools write them, whose sums must be SciPy's. */
class CellFormatsTest {
  @TempDir static Path folder;

  /** More values than one stretch of the readers holds, and more cells than one page of names. */
  private static final String WRITE =
      """
      import anndata, gzip, h5py, os, numpy as np, pandas as pd, scipy.io, scipy.sparse as sp
      random = np.random.default_rng(2)
      x = random.poisson(random.lognormal(-0.5, 1, 40), (17000, 40))
      x[5] = 0
      x[9, 3] = 200
      obs = pd.DataFrame({"donor": pd.Categorical(random.choice(list("fedcba"), len(x))),
                          "mito": random.random(len(x))}, index=[f"c{i}" for i in range(len(x))])
      obs["arm"] = pd.Categorical(np.where(obs.donor.isin(list("abc")), "x", "y"))
      genes = [f"g{i}" for i in range(40)]
      var = pd.DataFrame(index=genes)
      order = list(obs.donor.unique())
      members = sp.csr_matrix(np.array([obs.donor == donor for donor in order], int))
      pd.DataFrame((members @ x).T, genes, order).to_csv("expected.tsv", sep="\\t", index_label="summed_gene_id")
      obs.sample(frac=1, random_state=1).to_csv("cells.csv", index_label="barcode")
      obs.to_csv("ordered.csv", index_label="barcode")
      obs[["donor"]].to_csv("donor.csv")

      def h5ad(name, values, compression=None, **more):
          anndata.AnnData(values, obs, var, dtype=values.dtype, **more).write_h5ad(name, compression=compression)
      counts = sp.csr_matrix(x, dtype="f4")
      logged = sp.csr_matrix(np.log1p(x * 0.37), dtype="f4")
      h5ad("csr.h5ad", counts)
      h5ad("csc.h5ad", sp.csc_matrix(x, dtype="i8"), "gzip")
      both = pd.DataFrame({"feature_types": pd.Categorical(["Gene Expression"] * 40 + ["Antibody Capture"]), "symbol": genes + ["CD3"]}, [f"E{i}" for i in range(41)])
      anndata.AnnData(sp.hstack([counts, counts[:, :1] * 9], "csr"), obs, both, dtype="f4").write_h5ad("cite.h5ad")
      h5ad("lzf.h5ad", sp.csr_matrix(x, dtype="f8"), "lzf")
      h5ad("bytes.h5ad", sp.csr_matrix(x, dtype="u1"), "gzip")
      h5ad("dense.h5ad", x.astype("f4"))
      h5ad("layer.h5ad", logged, layers={"counts": counts, "spliced": counts * 2})
      h5ad("raw.h5ad", logged[:, :40].toarray() - 1, raw={"X": counts, "var": var})
      h5ad("logged.h5ad", logged)
      h5ad("log2.h5ad", sp.csr_matrix(np.log2(x + 1)))
      h5ad("velocity.h5ad", logged, layers={"spliced": counts, "unspliced": counts})
      late = np.arange(len(x))[:, None] > 12000
      h5ad("merged.h5ad", sp.csr_matrix(np.where(late, np.log1p(x * 0.37), x)))

      extra = sp.csc_matrix(np.hstack([x, x[:, :1] + 900]).T)
      def tenx(group, values, **layout):
          for name, array in dict(data=values.data.astype("i4"), indices=values.indices.astype("i8"),
                                  indptr=values.indptr.astype("i8"), barcodes=np.array(obs.index, "S")).items():
              group.create_dataset(name, data=array, **layout)
      with h5py.File("v3.h5", "w") as f:
          tenx(f.create_group("matrix"), extra, compression="gzip", shuffle=True, chunks=(7001,))
          f["matrix/features/id"] = np.array(genes + ["CD3"], "S")
          f["matrix/features/name"] = np.array([g.upper() for g in genes] + ["CD3"], "S")
          f["matrix/features/feature_type"] = np.array(["Gene Expression"] * 40 + ["Antibody Capture"], "S")
      with h5py.File("v2.h5", "w") as f:
          tenx(f.create_group("GRCh38"), sp.csc_matrix(x.T))
          f["GRCh38/genes"] = f["GRCh38/gene_names"] = np.array(genes, "S")

      def lines(name, texts):
          with (gzip.open if name.endswith(".gz") else open)(name, "wt") as out:
              out.write("".join(text + "\\n" for text in texts))
      for name in "ranger", "turned", "bare":
          os.mkdir(name)
      with gzip.open("ranger/matrix.mtx.gz", "wb", 1) as out:
          scipy.io.mmwrite(out, extra)
      lines("ranger/features.tsv.gz", [f"{g}\\t{g.upper()}\\tGene Expression" for g in genes] + ["CD3\\tCD3\\tAntibody Capture"])
      lines("ranger/barcodes.tsv.gz", obs.index)
      scipy.io.mmwrite("turned/run.mtx", counts.astype("f8"))
      lines("turned/run.genes.txt", genes)
      lines("turned/run.barcodes.txt", obs.index)
      lines("bare/matrix.mtx", ["%%MatrixMarket matrix array integer general", f"40 {len(x)}", *map(str, x.ravel())])
      lines("bare/genes.tsv", genes)

      table = pd.DataFrame(x, obs.index, genes)
      table.T.assign(Length=7).to_csv("wide.tsv", sep="\\t", index_label="gene")
      pd.concat([obs[["donor", "arm"]], table], axis=1).to_csv("rows.csv", index_label="cell")
      """;

  @BeforeAll
  static void write() {
    Tools.python(folder, "anndata scipy", WRITE);
  }

  private static Cli run(String matrix, String options) {
    Stream<Object> more =
        Stream.of(options.split(" ", -1))
            .filter(word -> !word.isEmpty())
            .map(word -> word.endsWith(".csv") ? folder.resolve(word) : word);
    return Cli.call(
        "run",
        "--matrix",
        folder.resolve(matrix),
        "--aggregate=donor",
        "--group=arm",
        "--outdir",
        folder.resolve("out"),
        Cli.QUICK,
        more.toList());
  }

  @ParameterizedTest
  @CsvSource({
    "csr.h5ad, --threads 1, 'Summed 17,000 cells by'",
    "csr.h5ad, --threads 3 --input cells.csv, 'into 6 samples'",
    "csc.h5ad, '', ''",
    "lzf.h5ad, '', ''",
    "cite.h5ad, --gene-column symbol, Left out 1 row of 'Antibody Capture'",
    "bytes.h5ad, '', ''",
    "dense.h5ad, '', ''",
    "layer.h5ad, '', they were taken from the layer 'counts'",
    "raw.h5ad, '', 'X holds no raw counts, so they were taken from raw.'",
    "velocity.h5ad, --layer spliced, ''",
    "v3.h5, --input cells.csv, Left out 1 row of 'Antibody Capture'",
    "v2.h5, --input cells.csv, ''",
    "ranger, --input cells.csv, Left out 1 row of 'Antibody Capture'",
    "turned/run.mtx, --input cells.csv, ''",
    "bare/matrix.mtx, --input ordered.csv, no barcodes.tsv",
    "wide.tsv, --input cells.csv, ''",
    "csr.h5ad, --input donor.csv, ''",
    "rows.csv, --transpose, ''"
  })
  @Slow
  void theSumsAreThoseOfSciPy(String matrix, String options, String said) throws IOException {
    Cli run = run(matrix, options);
    assertEquals(0, run.code(), run.err());
    assertTrue((run.out() + run.err()).contains(said), run.out() + run.err());
    assertEquals(
        Files.readString(folder.resolve("expected.tsv")),
        Files.readString(folder.resolve("out/summed_counts.tsv")));
  }

  @Test
  void valuesThatAreNoRawCountsAreRefused() {
    run("logged.h5ad", "").refusedWith("logged.h5ad", "needs raw counts", "--layer");
    run("log2.h5ad", "").refusedWith("needs raw counts");
    run("merged.h5ad", "").refusedWith("needs raw counts", "the sum '");
    run("layer.h5ad", "--layer X").refusedWith("needs raw counts", "'counts'");
    run("velocity.h5ad", "").refusedWith("needs raw counts", "'spliced' and 'unspliced'");
    run("raw.h5ad", "--layer X --transform logcpm").refusedWith("values such as -1");
  }

  @Test
  void aColumnThatVariesWithinASumIsRefusedByName() {
    run("csr.h5ad", "--covariate mito")
        .refusedWith("column 'mito' varies within the sum", "--aggregate");
  }

  @Test
  void aSheetOfSamplesIsMatchedThroughTheCellsOwnColumn() throws IOException {
    Data.write(folder, "donors.csv", "id,MITO\ne,2\nd,1\nc,2\nb,1\na,1\n");
    // The sheet's column wins over that of the file.
    assertEquals(0, run("csr.h5ad", "--input donors.csv --batch mito").code());
    List<String> rows = Files.readAllLines(folder.resolve("out/samples.tsv"));
    int day = List.of(rows.get(0).split("\t", -1)).indexOf("batch_MITO");
    assertEquals(
        List.of("a1", "b1", "c2", "d1", "e2"),
        rows.stream()
            .skip(1)
            .map(row -> row.split("\t", -1))
            .map(row -> row[0] + row[day])
            .sorted()
            .toList());
  }

  @Test
  @Slow
  void aDamagedMatrixMarketFileIsRefusedWithItsLine() throws IOException {
    String text = Files.readString(folder.resolve("turned/run.mtx"));
    String last = text.lines().reduce("", (a, b) -> b) + "\n";
    String cut = text.substring(0, text.length() - last.length());
    String line = "line " + text.lines().count() + ":";
    for (String name : List.of("genes", "barcodes")) {
      Files.copy(
          folder.resolve("turned/run." + name + ".txt"),
          folder.resolve("turned/bad." + name + ".txt"));
    }
    Map.of(
            cut,
            "cut short",
            cut + "17001 1 1\n",
            line,
            cut + "1 1 one\n",
            line,
            cut + "1 1\n",
            line,
            text + "1 1 1\n",
            "has more")
        .forEach(
            (damaged, said) -> {
              Data.write(folder, "turned/bad.mtx", damaged);
              run("turned/bad.mtx", "--input cells.csv").refusedWith("bad.mtx", said);
            });
    Data.write(folder, "turned/bad.genes.txt", "g1\ng2\n");
    run("turned/bad.mtx", "--input cells.csv").refusedWith("bad.genes.txt: it has 2 lines");
  }

  @Test
  void aCutOrOverwrittenHdf5FileIsRefused() throws IOException {
    byte[] bytes = Files.readAllBytes(folder.resolve("v3.h5"));
    Data.write(folder, "cut.h5", Arrays.copyOf(bytes, bytes.length / 2));
    run("cut.h5", "--input cells.csv").refusedWith("cut.h5", "damaged");
    Arrays.fill(bytes, bytes.length / 4, bytes.length / 4 + 500, (byte) 7);
    Data.write(folder, "cut.h5", bytes);
    run("cut.h5", "--input cells.csv").refusedWith("cut.h5", "damaged");
  }
}
