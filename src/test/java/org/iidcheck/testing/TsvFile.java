package org.iidcheck.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A table of a results folder, whose cells hold no tab. */
public record TsvFile(List<String> header, List<List<String>> rows) {

  public static TsvFile read(Path file) {
    try {
      List<List<String>> lines =
          Files.readAllLines(file).stream().map(line -> List.of(line.split("\t", -1))).toList();
      return new TsvFile(lines.get(0), lines.subList(1, lines.size()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public List<String> column(String name) {
    return rows.stream().map(row -> row.get(header.indexOf(name))).toList();
  }

  public double[] numbers(String name) {
    return column(name).stream()
        .mapToDouble(cell -> cell.equals("NA") ? Double.NaN : Double.parseDouble(cell))
        .toArray();
  }
}
