package org.iidcheck.workflow;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.zip.GZIPInputStream;

/** The first genes of the example study, for tests of plumbing. */
final class SmallStudy {
  private static final int GENES = 300;

  private SmallStudy() {}

  static List<String> matrixLines() throws IOException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(Checkout.MATRIX))) {
      return new String(in.readAllBytes(), UTF_8).lines().limit(GENES + 1).toList();
    }
  }

  /** The same with the last sample a copy of the one before, which is always called dependent. */
  static List<String> matrixLinesWithDuplicate() throws IOException {
    return withDuplicate(matrixLines());
  }

  static List<String> withDuplicate(List<String> lines) {
    return lines.stream()
        .map(line -> line.replaceFirst("\t([\\d.]+)\t[\\d.]+$", "\t$1\t$1"))
        .toList();
  }
}
