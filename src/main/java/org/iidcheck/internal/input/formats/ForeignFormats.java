package org.iidcheck.internal.input.formats;

import java.util.List;
import java.util.regex.Pattern;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.util.RText;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;

/** Names the formats that are not read, so that an intact file is not taken for a damaged one. */
final class ForeignFormats {
  /** A format, the start of its files, and what to bring in its place. */
  private record Foreign(String start, String name, String advice) {}

  private static final String SERIES =
      "Give the series' *_series_matrix.txt.gz file or, for sequencing, its supplementary table of"
          + " counts.";
  private static final String SPECTRA =
      "Give the table of proteins or features that your search or peak picking made of all runs.";
  private static final String ARRAYS = "Give one table of all arrays' values, a column for each.";
  private static final String READS = "Count the reads of each gene, and give the table of counts.";
  private static final String TABLE = "Save the table as xlsx, TSV or CSV.";
  private static final String GZIP = "Unpack it, or use gzip.";
  private static final String H5AD = "Save the genes' counts with AnnData's write_h5ad.";
  private static final String RDS = "(?s)(X\n\0\0\0[\2\3]|B\n[\2\3]\0\0\0|A\n[23]\n\\d{4}).*";
  private static final String XML = "\\s*<\\?xml.*";

  private static final List<Foreign> FORMATS =
      List.of(
          new Foreign(
              "\\^(DATABASE|DATASET|SERIES|PLATFORM|SAMPLE|ANNOTATION) ?=",
              "a GEO SOFT file",
              SERIES),
          new Foreign(XML + "<MINiML", "a GEO MINiML file", SERIES),
          new Foreign(XML + "<(indexedmzML|mzML|mzXML)", "an mzML or mzXML file", SPECTRA),
          new Foreign(XML + "<(MzIdentML|msms_pipeline)", "a file of identified spectra", SPECTRA),
          new Foreign("(COM\t[^\n]*\n\\s*)*+MTD\tmzTab", "an mzTab file", TABLE),
          new Foreign("BEGIN IONS", "an MGF file of spectra", SPECTRA),
          new Foreign("\u0001\u00a1F\0i\0n\0n", "a Thermo raw file", SPECTRA),
          new Foreign("\\[CEL]|@\0\0\0\4\0\0\0|;\1\0\0\0", "an Affymetrix CEL file", ARRAYS),
          new Foreign("IDAT[\1\3]\0", "an Illumina IDAT file", ARRAYS),
          new Foreign("ATF\t1", "one array's GenePix file", ARRAYS),
          new Foreign("TYPE\t[^\n]*\nFEPARAMS", "one array's Agilent file", ARRAYS),
          new Foreign(
              "<Header>\\s+FileVersion",
              "one sample's NanoString RCC file",
              "Export the counts of all samples as one table."),
          new Foreign("BAM\1|CRAM[\2\3]|@HD\tVN:|@SQ\tSN:", "a file of aligned reads", READS),
          new Foreign("@[^\n]+\n[ACGTN]+\r?\n\\+", "a FASTQ file", READS),
          new Foreign(
              "##fileformat=VCF", "a VCF file", "Give a table of measurements, a column a sample."),
          new Foreign(".{257}ustar[\0 ]", "a tar archive", "Unpack it, and give the table in it."),
          new Foreign(
              "##gff-version|(#!\\V*\\R)*+(\\S+\t){3}\\d+\t\\d+\t[\\d.]+\t[-+.]\t[012.]\t",
              "a GTF or GFF annotation", READS),
          new Foreign("BZh\\d", "a file compressed with bzip2", GZIP),
          new Foreign("\u00fd7zXZ", "a file compressed with xz", GZIP),
          new Foreign("\\(\u00b5/\u00fd", "a file compressed with zstd", GZIP),
          new Foreign("\u001f\u008b", "a file compressed with gzip twice", "Unpack it once."),
          new Foreign("\u00d0\u00cf\u0011\u00e0", "an old or password-protected Excel file", TABLE),
          new Foreign(
              "X\n\0\0\0|RDX[23]\n", "an R data file", "Save the table with write.table()."),
          new Foreign("PAR1[\0-\10\16-\37]", "a Parquet file", TABLE),
          new Foreign("ARROW1\0|FEA1\0", "a Feather file", TABLE),
          new Foreign("MuData \\(", "an h5mu file", H5AD),
          new Foreign("PK\3\4.*(\\.z(group|attrs|array)|zarr\\.json)", "a zipped Zarr store", H5AD),
          new Foreign("version https://git-lfs", "a Git LFS pointer", "Run 'git lfs pull'."),
          new Foreign("SQLite format 3", "an SQLite database", TABLE),
          new Foreign("%PDF-", "a PDF document", TABLE),
          new Foreign("PK\3\4.{26}mimetypeapplication/vnd.oasis", "an OpenDocument file", TABLE),
          new Foreign(XML + "office:spreadsheet", "an Excel 2003 XML workbook", TABLE),
          new Foreign(
              "(?i)\\s*<(!doctype html|html)",
              "a web page",
              "Download the file itself, and not the page that shows it."),
          new Foreign("\\s*<\\?xml", "an XML file", TABLE),
          new Foreign("\\s*\\{\\s*\"[^\"\n]*\"\\s*:", "a JSON file", TABLE));

  private ForeignFormats() {}

  static void refuse(Source source) {
    String head = source.start(2048).replaceFirst("^" + Source.UTF_8_MARK, "");
    for (Foreign format : FORMATS) {
      if (Pattern.compile(format.start(), Pattern.DOTALL).matcher(head).lookingAt()) {
        throw refusal(source.name(), format.name(), format.advice());
      }
    }
  }

  /** With the lines of R that check what it holds. If packed with xz, only its name tells. */
  static void refuseR(Source source, List<String> columns) {
    boolean packed = source.start(5).matches("(?s)BZh.*|\u00fd7zXZ|\\(\u00b5/.*");
    boolean workspace =
        packed
            ? source.name().matches("(?is).*\\.rda(ta)?")
            : source.start(5).matches("RD[XAB][23]\n");
    if (workspace
        || (packed ? source.name().matches("(?is).*\\.rds") : source.start(8).matches(RDS))) {
      throw source.error(
          """
          this is an R data file, which iidcheck's R package takes. In R:
            x <- {}
            iidcheck::iidcheck(x, group = {})\
          """,
          (workspace ? "get(load(%s)[1])" : "readRDS(%s)").formatted(RText.string(source.name())),
          RText.string(columns.isEmpty() ? "condition" : columns.get(0)));
    }
  }

  static UserError h5mu(Source source) {
    return refusal(source.name(), "an h5mu file", H5AD);
  }

  /** Of a folder with these files, of which none or several are Matrix Market matrices. */
  static UserError folder(String name, List<String> files) {
    List<String> matrices =
        files.stream().filter(file -> file.matches("(?i).*(\\.mtx|_matrix|\\.h5).*")).toList();
    if (files.contains(".zgroup") || files.contains("zarr.json")) {
      return refusal(name, "a Zarr store", H5AD);
    } else if (files.stream().anyMatch(file -> file.endsWith(".parquet"))) {
      return refusal(name, "a folder of Parquet files", TABLE);
    }
    return UserError.of(
        "{} is a folder, and iidcheck reads one matrix. {}If each sample has a file of its own,"
            + " join them into one table with a column for each, as tximport does for Salmon's.",
        name,
        matrices.isEmpty()
            ? ""
            : "Name one of " + Words.quote(matrices) + ", if it has all samples. ");
  }

  private static UserError refusal(String name, String format, String advice) {
    return UserError.of("{}: this is {}, which iidcheck does not read. {}", name, format, advice);
  }
}
