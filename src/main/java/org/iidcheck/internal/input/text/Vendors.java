package org.iidcheck.internal.input.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * All that is known of particular tools' exports. The rules that use it name no tool. Names are
 * compared by their letters and digits alone, so headers may have passed through R.
 */
public final class Vendors {
  /** What a name stands for. */
  public enum Role {
    /** A quantity of mass spectrometry, in which 0 means "not detected". */
    INTENSITY,
    /** A quantity of qPCR, of which a sample may have several wells. */
    CYCLES,
    /** Any other quantity that is worth analysing. */
    AMOUNT,
    /** A column that only tables of intensities have. */
    MARK,
    /** A column, or a header row, that identifies features. */
    ID,
    /** A header row that identifies features, which therefore stand in columns. */
    ID_ROW,
    /** A long table's column of sample names. */
    RUN,
    /** A long table's column that tells apart the rows of one id, as a peptide does. */
    ID_PART,
    /** The same for the samples of one run. */
    RUN_PART,
    /** A column that describes features. */
    ANNOTATION,
    /** The same, but only beside other annotations, since a sample could be called so. */
    STATISTIC,
    /** A header row that describes samples. */
    SAMPLE_ROW,
    /** A row below the samples that describes features. */
    FOOTER
  }

  /** Tool, role, names. Of two quantities, ids or runs, the earlier is preferred. */
  private static final String TABLE =
      """
      MaxQuant    | INTENSITY  | Reporter intensity corrected, Reporter intensity, LFQ intensity
      FragPipe    | INTENSITY  | MaxLFQ Intensity, MaxLFQ Razor Intensity
      DIA-NN      | INTENSITY  | PG.MaxLFQ, PG.Normalised
      Spectronaut | INTENSITY  | PG.Quantity, PG.MS2Quantity, PG.MS1Quantity, PEP.Quantity
      Discoverer  | INTENSITY  | Abundances (Normalized), Norm. Area
      Progenesis  | INTENSITY  | Normalized abundance, Normalised abundance, Raw abundance
      Skyline     | INTENSITY  | Normalized Area, Total Area, Total Area Fragment, Total Area MS1
      MZmine      | INTENSITY  | Peak area, Area, Peak height
      any         | INTENSITY  | Normalized intensity, Intensity, Razor Intensity
      any         | INTENSITY  | Quantity, iBAQ, PG.IBAQ
      qPCR        | CYCLES     | Ct, Cq, Cp, Crt, Cт
      Olink       | AMOUNT     | NPX
      MSstats     | AMOUNT     | LogIntensities
      Illumina    | AMOUNT     | AVG_Signal
      any         | AMOUNT     | raw counts, raw count, read counts, read count, counts, count
      any         | AMOUNT     | expected_count, est_counts, NumReads, reads
      any         | AMOUNT     | Abundance, TPM, value, expression
      DIA-NN      | MARK       | Protein.Group, Precursor.Id
      Spectronaut | MARK       | PG.ProteinGroups
      MS-DIAL     | MARK       | Alignment ID, Average Mz
      MZmine      | MARK       | row m/z
      XCMS        | MARK       | mzmed, mzmin
      Olink       | ID_ROW     | OlinkID
      Olink       | ID         | OlinkID, Assay
      DIA-NN      | ID         | Protein.Group
      Spectronaut | ID         | PG.ProteinGroups, PG.ProteinAccessions
      MS-DIAL     | ID         | Alignment ID
      MSstats     | ID         | ProteinName
      qPCR        | ID         | Target Name, Target, Detector Name, Detector
      reshape2    | ID         | Var1
      any         | ID         | gene_id, feature_id, protein_id, probe_id, Protein, gene, feature
      any         | ID         | metabolite, compound, analyte, Molecule Name, gene_name, symbol
      DIA-NN      | RUN        | Run, File.Name
      Spectronaut | RUN        | R.FileName
      MSstats     | RUN        | originalRUN
      Skyline     | RUN        | Replicate Name
      any         | RUN        | SampleID, Sample, Sample Name, Raw file
      reshape2    | RUN        | variable, Var2
      MSstats     | ID_PART    | PeptideSequence, PeptideModifiedSequence, PrecursorCharge, Charge
      MSstats     | ID_PART    | FragmentIon, ProductCharge, IsotopeLabelType
      DIA-NN      | ID_PART    | Precursor.Id
      Spectronaut | ID_PART    | PEP.StrippedSequence, EG.PrecursorId
      any         | ID_PART    | Peptide, Modified sequence, Precursor Mz, Product Mz, Adduct
      MSstats     | RUN_PART   | Channel
      DIA-NN      | ANNOTATION | N.Sequences, N.Proteotypic.Sequences, Proteotypic, Precursor.Charge
      DIA-NN      | ANNOTATION | First.Protein.Description, N.All.Sequences
      FragPipe    | ANNOTATION | Protein Length, Protein Probability, Top Peptide Probability
      FragPipe    | ANNOTATION | NumberPSM, MaxPepProb, ReferenceIntensity, Combined Total Peptides
      Spectronaut | ANNOTATION | PG.Qvalue, PG.Cscore, PG.Completeness, PG.CV, PG.MolecularWeight
      Discoverer  | ANNOTATION | Unique Peptides, PSMs, AAs, MW [kDa], calc. pI, Calc. MW, RT [min]
      MS-DIAL     | ANNOTATION | Average Rt(min), Average Mz, Fill %, Dot product, S/N average
      MS-DIAL     | ANNOTATION | Reverse dot product, Fragment presence %, Total score
      MZmine      | ANNOTATION | row m/z, row retention time, row CCS, row ion mobility
      XCMS        | ANNOTATION | mzmed, mzmin, mzmax, rtmed, rtmin, rtmax, npeaks, pcgroup, ms_level
      Progenesis  | ANNOTATION | Neutral mass (Da), Retention time (min), Peptide count
      Metabolon   | MARK       | BIOCHEMICAL, SUPER_PATHWAY
      Metabolon   | ID         | BIOCHEMICAL
      Olink       | ANNOTATION | LOD, MissingFreq
      DESeq2      | ANNOTATION | stat, svalue, baseVar, dispersion
      any         | ANNOTATION | m/z, rt, retention time, mass, charge, ccs, score, peptides
      any         | ANNOTATION | coverage, molecular weight, statistic, fold change, log2FC, stdev
      limma       | STATISTIC  | t, B, F, z
      edgeR       | STATISTIC  | LR, FC, SE, SD, CV, p, q
      MS-DIAL     | SAMPLE_ROW | Class, File type, Type, Injection order, Batch ID
      any         | SAMPLE_ROW | Label, Group, Condition, Treatment, Batch, Run order, Order
      any         | SAMPLE_ROW | Sample type, Subject, Plate
      Olink       | FOOTER     | LOD, Missing Data freq., Normalization, Assay warning, Plate LOD
      Olink       | FOOTER     | Max LOD, LLOQ, ULOQ, Lowest quantifiable level
      """;

  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");
  private static final Map<Role, List<String>> KEYS = new EnumMap<>(Role.class);

  static {
    for (String line : TABLE.lines().toList()) {
      String[] cells = line.split("\\|", -1);
      KEYS.computeIfAbsent(Role.valueOf(cells[1].strip()), unused -> new ArrayList<>())
          .addAll(Arrays.stream(cells[2].split(",", -1)).map(Vendors::key).toList());
    }
  }

  private Vendors() {}

  static String key(String name) {
    return PUNCTUATION.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
  }

  public static boolean is(Role role, String name) {
    return rank(name, role) >= 0;
  }

  /** The name's place among those of these roles, or -1. */
  public static int rank(String name, Role... roles) {
    String key = key(name);
    int before = 0;
    for (Role role : roles) {
      List<String> keys = Objects.requireNonNull(KEYS.get(role));
      if (keys.contains(key)) {
        return before + keys.indexOf(key);
      }
      before += keys.size();
    }
    return -1;
  }

  /** The index of the most preferred of the names, or -1 if none has such a role. */
  public static int preferred(List<String> names, Role... roles) {
    int[] ranks = names.stream().mapToInt(name -> rank(name, roles)).toArray();
    return IntStream.range(0, ranks.length)
        .filter(i -> ranks[i] >= 0)
        .reduce((a, b) -> ranks[b] < ranks[a] ? b : a)
        .orElse(-1);
  }
}
