package org.iidcheck.internal.input.formats;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.iidcheck.internal.input.text.Row;
import org.iidcheck.internal.input.text.Source;

/**
 * The three files of a Matrix Market matrix. The workflow stages what is found here.
 *
 * @param genes the files beside the matrix that may name its genes: one, unless that is unclear
 * @param cells the same for its cells
 */
public record MarketFiles(Path matrix, List<Path> genes, List<Path> cells) {
  private static final String MATRIX = "(?is).*\\.mtx(\\.gz)?";
  private static final String TABLE = "(?is)(.*\\.(tsv|txt|csv)|.*\\.mtx_\\w+)(\\.gz)?";
  private static final String GENES = "features?|gene.?(names|ids)|genes|rownames|(?<=mtx_)rows";
  private static final String BARCODES = "barcodes?|(?<=mtx_)cols";
  private static final String CELLS = "cell.?(names|ids)|cells|colnames";

  /** The matrix of a folder such as Cell Ranger writes; any other path as it is. */
  public static Path within(Path given, String name) {
    // To list a pipe would open it.
    if (!Files.isDirectory(given)) {
      return given;
    }
    List<String> files = list(given);
    List<String> found = files.stream().filter(file -> file.matches(MATRIX)).toList();
    if (found.size() != 1) {
      throw ForeignFormats.folder(name, files);
    }
    return given.resolve(found.get(0));
  }

  /** Empty if the file is of another format. */
  public static Optional<MarketFiles> of(Source source) {
    if (!source.start(32).matches("(?is)(" + Source.UTF_8_MARK + ")?%%MatrixMarket.*")) {
      return Optional.empty();
    }
    List<Path> barcodes = beside(source, BARCODES);
    List<Path> cells = barcodes.isEmpty() ? beside(source, CELLS) : barcodes;
    return Optional.of(new MarketFiles(source.path(), beside(source, GENES), cells));
  }

  /** Whether a file of cells says by its name that it lists them in the matrix's order. */
  static boolean ofBarcodes(String name) {
    return !withoutKind(name, BARCODES).isEmpty();
  }

  /** Sought beside the path as given, and then beside the file that it links to. */
  private static List<Path> beside(Source source, String kind) {
    try {
      List<Path> found = beside(source.path().toAbsolutePath(), kind);
      return found.isEmpty() && Files.isSymbolicLink(source.path())
          ? beside(source.path().toRealPath(), kind)
          : found;
    } catch (IOException e) {
      throw source.unreadable(e);
    }
  }

  /** GSM1_matrix_a.mtx goes with GSM1_barcodes_a.tsv, else with barcodes.tsv, else with any. */
  private static List<Path> beside(Path matrix, String kind) {
    String own = matrix.getFileName().toString();
    List<String> tables =
        list(Objects.requireNonNull(matrix.getParent())).stream()
            .filter(name -> name.matches(TABLE) && !withoutKind(name, kind).isEmpty())
            .filter(name -> kind.equals(BARCODES) || withoutKind(name, BARCODES).isEmpty())
            .toList();
    for (String rest : List.of(withoutKind(own, ""), withoutKind(own, "matrix|counts?"), ".")) {
      for (String name : tables) {
        if (withoutKind(name, kind).equals(rest)) {
          return List.of(matrix.resolveSibling(name));
        }
      }
    }
    return tables.stream().map(matrix::resolveSibling).toList();
  }

  /** A point and what else a name has, without its endings; empty if it lacks the kind's word. */
  private static String withoutKind(String name, String kind) {
    Matcher parts =
        Pattern.compile("(?is)(?<before>.*)(?:" + kind + ")(?<after>.*)")
            .matcher(name.replaceFirst("(?i)(\\.(mtx|tsv|txt|csv))?(\\.gz)?$", ""));
    return parts.matches() && !name.startsWith(".")
        ? "." + Row.bare(parts.group("before").replace(".mtx_", "") + parts.group("after"))
        : "";
  }

  /** The names in a folder, sorted; none if it cannot be listed. */
  private static List<String> list(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    } catch (IOException noFolder) {
      return List.of();
    }
  }
}
