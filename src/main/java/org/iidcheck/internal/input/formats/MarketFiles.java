package org.iidcheck.internal.input.formats;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the three files of a Matrix Market matrix among those of a folder, by their names. */
public final class MarketFiles {
  private static final String MATRIX = "(?i)[._-]?(matrix|counts?)?\\.mtx(\\.gz)?$";
  private static final String TABLE = "\\.(tsv|txt|csv)(\\.gz)?";

  private MarketFiles() {}

  /** Empty unless there is just one. */
  public static Optional<String> matrix(List<String> names) {
    List<String> found = names.stream().filter(Pattern.compile(MATRIX).asPredicate()).toList();
    return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
  }

  public static Optional<String> genes(String matrix, List<String> names) {
    return beside(matrix, names, "features|genes");
  }

  public static Optional<String> cells(String matrix, List<String> names) {
    return beside(matrix, names, "barcodes");
  }

  /** GSM1_matrix.mtx goes with GSM1_barcodes.tsv or, failing that, with barcodes.tsv. */
  private static Optional<String> beside(String matrix, List<String> names, String kind) {
    return Stream.of(Pattern.quote(matrix.replaceFirst(MATRIX, "")) + "[._-]?", "")
        .flatMap(
            prefix ->
                names.stream()
                    .sorted()
                    .filter(name -> name.matches(prefix + "(?i)(" + kind + ")" + TABLE)))
        .findFirst();
  }

  /** The matrix of a folder such as Cell Ranger writes; any other path as it is. */
  public static Path within(Path given) {
    // To list a pipe would open it.
    return Files.isDirectory(given) ? matrix(list(given)).map(given::resolve).orElse(given) : given;
  }

  /** The names in a folder; none if it cannot be listed. */
  static List<String> list(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).toList();
    } catch (IOException noFolder) {
      return List.of();
    }
  }
}
