package org.iidcheck.internal.input.formats;

import java.util.Arrays;
import java.util.List;
import org.iidcheck.internal.input.text.Vendors;
import org.iidcheck.internal.study.Change;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.study.Stated;
import org.iidcheck.internal.util.Words;

/** Values that are known to come from mass spectrometry: never counts, and 0 is "not detected". */
final class Intensities {
  private Intensities() {}

  /** Returns how many zeros there were. */
  static long makeZerosMissing(RawMatrix matrix, Reading reading) {
    return reading.keepZeros() ? 0 : Change.blank(0, matrix, reading.notes(), reading.workers());
  }

  static boolean marked(List<String> header) {
    return Vendors.preferred(header, Vendors.Role.MARK) >= 0;
  }

  /** Among negative values, as after centring, 0 is a value like any other. */
  static MatrixFile of(MatrixFile file, Reading reading) {
    RawMatrix matrix = file.matrix();
    int[] negative =
        matrix.genesWhere(
            feature -> Arrays.stream(feature).anyMatch(value -> value < 0), reading.workers());
    long zeros = negative.length > 0 ? 0 : makeZerosMissing(matrix, reading);
    reading
        .notes()
        .decide(
            "The header shows that the values are intensities"
                + (zeros == 0
                    ? "."
                    : ", so took "
                        + Words.count(zeros, "zero")
                        + " as missing; --zero value keeps zeros."));
    return new MatrixFile(
        matrix,
        file.genesRead(),
        file.missingCells(),
        file.complete() && zeros == 0,
        Stated.INTENSITIES,
        file.annotations());
  }
}
