package org.iidcheck.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.iidcheck.bench.Scenario;

/** The values of {@link Fixture}, as instruments' software and the R package write them. */
final class Instruments {
  private static final int GENES = Fixture.VALUES.length;

  private Instruments() {}

  private interface Cell {
    String of(int gene, int sample);
  }

  private static String eachValue(Cell rows) {
    return IntStream.range(0, GENES * Fixture.SAMPLES)
        .mapToObj(k -> rows.of(k / Fixture.SAMPLES, k % Fixture.SAMPLES))
        .collect(Collectors.joining());
  }

  private static double intensity(int gene, int sample) {
    return Math.pow(2, Fixture.VALUES[gene][sample]);
  }

  /** Ten proteins, with two peptides at two charges each. */
  static String msStats() {
    return "ProteinName,PeptideSequence,PrecursorCharge,FragmentIon,ProductCharge,IsotopeLabelType,Condition,BioReplicate,Run,Intensity\n"
        + eachValue(
            (i, j) ->
                "P"
                    + i / 4
                    + ",PEP"
                    + i / 2
                    + "K,"
                    + (2 + i % 2)
                    + ",NA,0,L,"
                    + Fixture.GROUPS.get(j)
                    + ","
                    + j
                    + ",s"
                    + (j + 1)
                    + ","
                    + intensity(i, j)
                    + "\n");
  }

  /** Three wells of each reaction, of which one failed, and a well without a template. */
  static String wells() {
    return "* Block Type = 384-Well Block\n\n"
        + "[Results]\n"
        + "Well,Sample Name,Target Name,Quantity,CT,Ct Mean\n"
        + eachValue(
            (i, j) -> {
              String well = "1,s" + (j + 1) + ",g" + (i + 1) + ",,";
              double value = Fixture.VALUES[i][j];
              return well
                  + (value - 0.25)
                  + ",9\n"
                  + well
                  + "Undetermined,9\n"
                  + well
                  + (value + 0.25)
                  + ",9\n";
            })
        + "2,NTC,g1,,Undetermined,\n";
  }

  /** More annotations than samples, and the groups in the last row of the header. */
  static String metabolon() {
    String blank = ",".repeat(9);
    return blank
        + "CLIENT_IDENTIFIER,101,102,103,104,105,106,107,108\n"
        + blank
        + "RUN_DAY"
        + ",d1,d2".repeat(4)
        + "\n"
        + "PATHWAY_SORTORDER,BIOCHEMICAL,SUPER_PATHWAY,SUB_PATHWAY,COMP_ID,PLATFORM,RI,MASS,KEGG,Group"
        + " HMDB_ID,"
        + String.join(",", Fixture.GROUPS)
        + eachValue(
            (i, j) ->
                (j > 0
                        ? ""
                        : "\n"
                            + 7 * i
                            + ",g"
                            + (i + 1)
                            + ",Lipid,Sterol,"
                            + (3300 + i)
                            + ",Pos,"
                            + 31 * i
                            + ","
                            + (200.5 + i)
                            + ",C"
                            + i
                            + ",HMDB"
                            + i)
                    + ","
                    + intensity(i, j))
        + "\n";
  }

  static String adat() {
    return "^HEADER\n"
        + "!Version\t1.2\n"
        + "^COL_DATA\n"
        + "!Name\tSeqId\tColCheck\n"
        + "^ROW_DATA\n"
        + "!Name\tPlateId\tSampleId\tSampleType\n"
        + "^TABLE_BEGIN\n"
        + "\t\t\tSeqId\t"
        + String.join("\t", Scenario.names("g", GENES))
        + "\n\t\t\tColCheck"
        + "\tPASS".repeat(GENES)
        + "\nPlateId\tSampleId\tSampleType\t"
        + "\t".repeat(GENES)
        + "\na\tbuffer1\tBuffer\t"
        + "\t5".repeat(GENES)
        + "\n"
        + IntStream.range(0, Fixture.SAMPLES)
            .mapToObj(
                j ->
                    Fixture.GROUPS.get(j)
                        + "\ts"
                        + (j + 1)
                        + "\tSample\t"
                        + IntStream.range(0, GENES)
                            .mapToObj(i -> "\t" + intensity(i, j))
                            .collect(Collectors.joining())
                        + "\n")
            .collect(Collectors.joining());
  }

  /** The values under one name, such as "raw.$1", and then their multiples under another. */
  static String sideBySide(String first, String second) {
    String names = "\t" + String.join("\t", Scenario.names("s", Fixture.SAMPLES));
    return "gene"
        + names.replaceAll("(s\\d)", first)
        + names.replaceAll("(s\\d)", second)
        + "\n"
        + IntStream.range(0, GENES)
            .mapToObj(
                i ->
                    "g"
                        + (i + 1)
                        + IntStream.range(0, 2 * Fixture.SAMPLES)
                            .mapToObj(
                                j ->
                                    "\t"
                                        + Fixture.VALUES[i][j % Fixture.SAMPLES]
                                            * (j < Fixture.SAMPLES ? 1 : j / 10.0))
                            .collect(Collectors.joining())
                        + "\n")
            .collect(Collectors.joining());
  }

  static byte[] packed() {
    ByteBuffer bytes = ByteBuffer.allocate(1 << 13).order(ByteOrder.LITTLE_ENDIAN);
    bytes
        .put("iidcheck packed matrix 3\n".getBytes(UTF_8))
        .putInt(GENES)
        .putInt(Fixture.SAMPLES)
        .putInt(1)
        .putInt(0);
    String texts =
        String.join("\0", Scenario.names("g", GENES))
            + "\0".repeat(1 + GENES)
            + String.join("\0", Scenario.names("s", Fixture.SAMPLES))
            + "\0tissue\0"
            + String.join("\0", Fixture.GROUPS)
            + "\0";
    bytes.put(texts.getBytes(UTF_8));
    Arrays.stream(Fixture.VALUES).flatMapToDouble(Arrays::stream).forEach(bytes::putDouble);
    return Arrays.copyOf(bytes.array(), bytes.position());
  }
}
