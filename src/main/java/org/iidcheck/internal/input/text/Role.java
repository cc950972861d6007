package org.iidcheck.internal.input.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.iidcheck.internal.math.Indices;
import org.jspecify.annotations.Nullable;

/**
 * What the name of a column or a row, or a mark in a row, stands for. The table holds all that is
 * known of particular tools, so the readers name none.
 */
public enum Role {
  /** A fraction of methylation, and {@code SIGNAL} one of the two signals that make it. */
  BETA,
  SIGNAL,
  /** A quantity of mass spectrometry, in which 0 means "not detected". */
  INTENSITY,
  /** A quantity of qPCR, of which a sample may have several wells. */
  CYCLES,
  /** Any other quantity that is worth analysing. */
  AMOUNT,
  /** A quantity that only one sample's own file has. */
  STRAND,
  /** A column that only tables of intensities have. */
  OF_INTENSITIES,
  /** A column that identifies features, and {@code ANY_ID} one that identifies something. */
  ID,
  ANY_ID,
  ROW_NUMBER,
  /** A header row that identifies features, which therefore stand in columns. */
  ID_ROW,
  /** A long table's column of sample names, and {@code SAMPLE_NAME} a sheet's. */
  RUN,
  SAMPLE_NAME,
  /** Columns of a long table that tell apart the rows of one id, and the samples of one run. */
  ID_PART,
  RUN_PART,
  /** A column that numbers a sample's runs, and those that then name the sample. */
  FRACTION,
  SPECIMEN,
  /** Columns that describe features. A {@code STATISTIC} does so only after a test's result. */
  ANNOTATION,
  TEST_RESULT,
  STATISTIC,
  /** A header row that describes samples, and {@code COVARIATE} a column that does. */
  SAMPLE_ROW,
  COVARIATE,
  /** A row below the samples that describes features. */
  FOOTER,
  /** The section of a file that holds its table. */
  TABLE,
  /** The sample of a well that has none. */
  NO_TEMPLATE,
  /** A column by which Cell Ranger's aggr lists its libraries. */
  LIBRARY_FILE,
  /** Columns that single cells have, or their sums, and those of a cell's sample and type. */
  OF_CELLS,
  OF_SUMS,
  CELL_SAMPLE,
  CELL_TYPE,
  /** The rest mark rows. */
  SUMMARY,
  CONTROL,
  FLAGGED,
  OTHER_KIND,
  CONTROL_SAMPLE;

  /**
   * Tool, role, and patterns of names, the preferred first. Names are compared by their letters and
   * digits alone, so headers may have passed through R. A mark is COLUMNS = CELLS, where "id" is
   * the row's own name.
   */
  private static final String NAMES =
      """
      Illumina    | BETA       | AVG Beta, Beta values?
      Illumina    | SIGNAL     | (un)?methylated (signal|intensity)?, Signal [AB]
      MaxQuant    | INTENSITY  | Reporter intensity corrected, Reporter intensity, LFQ intensity
      FragPipe    | INTENSITY  | MaxLFQ Intensity, MaxLFQ Razor Intensity
      DIA-NN      | INTENSITY  | PG MaxLFQ, PG Normalised
      Spectronaut | INTENSITY  | PG Quantity, PG MS2Quantity, PG MS1Quantity, PEP Quantity
      Discoverer  | INTENSITY  | Abundances Normalized, Norm Area
      Progenesis  | INTENSITY  | Normali[sz]ed abundance, Raw abundance
      Skyline     | INTENSITY  | Normalized Area, Total Area, Total Area Fragment, Total Area MS1
      MZmine      | INTENSITY  | Peak area, Area, Peak height
      any         | INTENSITY  | Normalized intensity, Intensity, Razor Intensity
      any         | INTENSITY  | Quantity, iBAQ, PG IBAQ
      qPCR        | CYCLES     | Ct, Cq, Cp, Crt, Cт
      Olink       | AMOUNT     | NPX
      MSstats     | AMOUNT     | LogIntensities
      Illumina    | AMOUNT     | AVG Signal
      any         | AMOUNT     | raw counts?, read counts?, counts?, expected count, est counts
      any         | AMOUNT     | NumReads, reads, Abundance, TPM, value, expression
      STAR        | STRAND     | (tpm|fpkm|fpkm uq)? unstranded, stranded (first|second|forward|reverse)
      DIA-NN      | OF_INTENSITIES | Protein Group, Precursor Id
      Spectronaut | OF_INTENSITIES | PG ProteinGroups
      MS-DIAL     | OF_INTENSITIES | Alignment ID, Average Mz
      MZmine      | OF_INTENSITIES | row mz
      XCMS        | OF_INTENSITIES | mzmed, mzmin
      Metabolon   | OF_INTENSITIES | BIOCHEMICAL, SUPER PATHWAY
      Olink       | ID_ROW     | OlinkID
      Olink       | ID         | OlinkID, Assay
      MaxQuant    | ID         | Protein IDs, Majority protein IDs
      DIA-NN      | ID         | Protein Group
      Spectronaut | ID         | PG ProteinGroups, PG ProteinAccessions
      MS-DIAL     | ID         | Alignment ID
      MSstats     | ID         | ProteinName
      qPCR        | ID         | Target Name, Target, Detector Name, Detector
      reshape2    | ID         | Var1
      any         | ID         | gene id, feature id, protein id, probe id, Protein, gene, feature
      any         | ID         | metabolite, compound, analyte, Molecule Name, gene name, symbol
      Metabolon   | ID         | BIOCHEMICAL
      any         | ANY_ID     | (x|v1|unnamed 0|index)?, (row)? names?, rows?, tag, id ref
      any         | ANY_ID     | .*(ids?|identifier|symbol|accession)
      any         | ANY_ID     | (gene|probe(set)?|feature|protein|transcript|sample)s? (names?)?
      any         | ANY_ID     | ((ensembl|entrez)(gene)?|locus|cell|cpg|otu)s? (names?)?
      any         | ROW_NUMBER | (x|v1|unnamed 0|index)?, row, n, no, nr, num, number
      MSstats     | RUN        | originalRUN
      DIA-NN      | RUN        | Run, File Name
      Spectronaut | RUN        | R FileName
      Skyline     | RUN        | Replicate Name
      any         | RUN        | SampleID, Sample, Sample Name, Raw file
      reshape2    | RUN        | variable, Var2
      any         | SAMPLE_NAME | samples?, (sample)? (id|name)
      MSstats     | ID_PART    | Peptide(Modified)?Sequence, (Precursor|Product)? Charge
      MSstats     | ID_PART    | FragmentIon, IsotopeLabelType
      DIA-NN      | ID_PART    | Precursor Id
      Spectronaut | ID_PART    | PEP StrippedSequence, EG PrecursorId
      any         | ID_PART    | Peptide, Modified sequence, Precursor Mz, Product Mz, Adduct
      MSstats     | RUN_PART   | Channel
      MSstats     | FRACTION   | Fraction
      MSstats     | SPECIMEN   | Condition, BioReplicate, TechReplicate, Mixture, TechRepMixture
      MaxQuant    | SPECIMEN   | Experiment
      DIA-NN      | ANNOTATION | N (All|Proteotypic)? Sequences, Proteotypic, Precursor Charge
      DIA-NN      | ANNOTATION | First Protein Description
      FragPipe    | ANNOTATION | Protein Length, Protein Probability, Top Peptide Probability
      FragPipe    | ANNOTATION | NumberPSM, MaxPepProb, ReferenceIntensity, Combined Total Peptides
      Spectronaut | ANNOTATION | PG (Qvalue|Cscore|Completeness|CV|MolecularWeight)
      Discoverer  | ANNOTATION | Unique Peptides, PSMs, AAs, MW kDa, calc pI, Calc MW, RT min
      MS-DIAL     | ANNOTATION | Average Rt min, Average Mz, Fill, (Reverse)? dot product
      MS-DIAL     | ANNOTATION | SN average, Fragment presence, Total score
      MZmine      | ANNOTATION | row (mz|retention time|CCS|ion mobility)
      XCMS        | ANNOTATION | (mz|rt)(med|min|max), npeaks, pcgroup, ms level
      Progenesis  | ANNOTATION | Neutral mass Da, Retention time min, Peptide count
      Olink       | ANNOTATION | LOD, MissingFreq
      DESeq2      | ANNOTATION | stat, svalue, baseMean, baseVar, dispersion
      any         | ANNOTATION | mz, rt, retention time, mass, charge, ccs, score, peptides, coverage
      any         | ANNOTATION | molecular weight, statistic, fold change, stdev, qvalue, .*detection p.*
      any         | ANNOTATION | total, sum, mean, median, average, row (mean|sum)s?
      genes       | ANNOTATION | id, symbol, name, description, biotype, annotation, taxid
      genes       | ANNOTATION | (entrez|ncbi|hgnc).*, gc, (gene)? gc (content|percent|pct)
      genes       | ANNOTATION | percentage gene gc content, strand, pos, position, mapinfo
      genes       | ANNOTATION | chr, chrom, chromosome (name)?, seqnames?
      genes       | ANNOTATION | (gene|tx|transcript|chrom(osome)?)? (start|end|stop) (pos(ition)?|bp)?
      genes       | ANNOTATION | (gene|transcript|tx|exon(ic)?|eff(ective)?|cds|feature|mean)? \
                                 (length|len|width|size) (bp|kb)?
      genes       | ANNOTATION | (external)? (gene|probe(set)?|feature|protein|transcript|ensembl(gene)?)s? \
                                 (ids?|names?|symbol|(bio)?type|title|description)?
      any         | TEST_RESULT | log2FoldChange, log2?FC, logCPM, AveExpr, lfcSE, pval(ue)?, padj
      any         | TEST_RESULT | adj PVal, FDR
      limma       | STATISTIC  | t, B, F, z
      edgeR       | STATISTIC  | LR, FC, SE, SD, CV, p, q
      MS-DIAL     | SAMPLE_ROW | Class, File type, Type, Injection order, Batch ID
      any         | SAMPLE_ROW | Label, Group, Condition, Treatment, Batch, (Run)? order
      any         | SAMPLE_ROW | Sample type, Subject, Plate
      any         | COVARIATE  | age, sex, gender, batch, group, condition, class, label, status, lane
      any         | COVARIATE  | plate, run, (run)? order, date, day, time, rin, bmi, dose, weight
      any         | COVARIATE  | replicate, subject, patient, donor, lib(rary)? size
      Olink       | FOOTER     | (Plate|Max)? LOD, Missing Data freq, Normalization, Assay warning
      Olink       | FOOTER     | LLOQ, ULOQ, Lowest quantifiable level
      Illumina    | TABLE      | Data, (BCLConvert|Cloud) Data, Sample (Probe|Gene|Methylation) Profile
      qPCR        | TABLE      | Results
      qPCR        | NO_TEMPLATE | (NTC.*|NRT|no RT|H2O|water)?
      Cell Ranger | LIBRARY_FILE | molecule h5, sample outs
      Seurat      | OF_CELLS   | n(Count|Feature) (RNA|SCT), seurat clusters, percent (mt|mito)
      Scanpy      | OF_CELLS   | n genes (by counts)?, pct counts (mt|mito), leiden, louvain
      any         | OF_CELLS   | doublet score, subsets mito percent
      any         | OF_SUMS    | (psbulk)? n?(um)? cells, cell counts?
      any         | CELL_SAMPLE | (bio)?sample (id|name)?|orig ident|library (id)?
      any         | CELL_SAMPLE | .*(sample|library|specimen).*
      any         | CELL_SAMPLE | .*(donor|patient|individual|subject|mouse|animal|participant).*|ind
      any         | CELL_SAMPLE | .*(replicate|channel|batch).*
      any         | CELL_TYPE  | cell types?, .*cell (type|class|label).*
      any         | CELL_TYPE  | .*(cluster|annotation|leiden|louvain).*|labels?|cell|ident
      HTSeq       | SUMMARY    | id = X?__.*, no_feature, ambiguous, too_low_aQual, not_aligned
      HTSeq       | SUMMARY    | id = alignment_not_unique
      STAR        | SUMMARY    | id = N_(unmapped|multimapping|noFeature|ambiguous)
      any         | SUMMARY    | id = (grand )?totals?
      NanoString  | CONTROL    | CodeClass = Positive, Negative, Ligation, SpikeIn, Binding, Purification
      NanoString  | CONTROL    | id = (POS|NEG)_[A-H](\\W.*)?
      Agilent     | CONTROL    | ControlType = -?1, pos, neg, true
      CELLxGENE   | CONTROL    | feature biotype = spike in
      Olink       | CONTROL    | AssayType = .* ctrl
      SomaScan    | CONTROL    | Type = Hybridization Control.*, Spuriomer, Non (Biotin|Cleavable)
      qPCR        | CONTROL    | Task, Content = (NTC|NRT|NAC|Std|Standard|(Pos|Neg) Ctrl|IPC)( \\d+)?
      qPCR        | CONTROL    | Type, Well Type = NTC, NRT, NAC, No (RT|Template)( Control)?
      qPCR        | FLAGGED    | Omit(ted)?, Excluded? = true, yes
      qPCR        | FLAGGED    | Include = false
      MaxQuant    | FLAGGED    | Reverse, (Potential)? contaminant, Only identified by site = [+], true
      MaxQuant    | FLAGGED    | id = (REV|CON)__.*
      FragPipe    | FLAGGED    | id = contam_.*, rev_(sp|tr)[|].*
      any         | FLAGGED    | (EG)? (Is)? Decoy = 1, true, [+]
      Cell Ranger | OTHER_KIND | feature types?, modality = .* Capture, Peaks, Custom, ADT, HTO, ATAC
      Cell Ranger | OTHER_KIND | feature types? = Protein Expression, .*Control.*, .*Codeword
      SomaScan    | CONTROL_SAMPLE | Sample Type = Calibrator, Buffer, QC, Blank
      Olink       | CONTROL_SAMPLE | Sample Type = (PLATE|SAMPLE|NEGATIVE)_CONTROL
      """;

  /** Each pattern of the table is a group of {@code names}. */
  private record Entry(Pattern names, @Nullable Pattern cells) {}

  private static final Map<Role, List<Entry>> ENTRIES = new EnumMap<>(Role.class);

  static {
    Map<Role, String> names = new EnumMap<>(Role.class);
    for (String line : NAMES.lines().toList()) {
      String[] parts = line.split(" [|=] ", -1);
      Role role = valueOf(parts[1].strip());
      List<Entry> marks = ENTRIES.computeIfAbsent(role, unused -> new ArrayList<>());
      if (parts.length > 3) {
        marks.add(new Entry(pattern(parts[2], ""), pattern(parts[3], "[ _.-]?")));
      } else {
        names.merge(role, parts[2], (earlier, later) -> earlier + "," + later);
      }
    }
    names.forEach((role, list) -> role.entries().add(new Entry(pattern(list, ""), null)));
  }

  private static Pattern pattern(String list, String space) {
    String groups = list.replace("(", "(?:").replaceAll(", ?", ")|(").replace(" ", space);
    return Pattern.compile("(?isu)(" + groups + ")");
  }

  private List<Entry> entries() {
    return Objects.requireNonNull(ENTRIES.get(this));
  }

  /** Whether a name has this role or, if this one marks rows, whether such a column can. */
  public boolean is(String name) {
    return rank(name) >= 0;
  }

  /** The name's place in the table, or -1. */
  public int rank(String name) {
    String bare = Row.bare(name);
    for (Entry entry : entries()) {
      Matcher found = entry.names.matcher(bare);
      if (found.matches()) {
        return Indices.where(found.groupCount(), k -> found.start(k + 1) >= 0)[0];
      }
    }
    return -1;
  }

  /** Whether a cell of this column gives its row this role. */
  public Predicate<String> marks(String column) {
    return entries().stream()
        .filter(entry -> entry.names.matcher(Row.bare(column)).matches())
        .map(entry -> Objects.requireNonNull(entry.cells).asMatchPredicate())
        .reduce(Predicate::or)
        .orElse(cell -> false);
  }

  /** The places of the names that have this role. */
  public int[] among(List<String> names) {
    return Indices.where(names.size(), at -> is(names.get(at)));
  }

  /** The place of the most preferred of the names, or -1 if none has such a role. */
  public static int preferred(List<String> names, Role... roles) {
    return Stream.of(roles)
        .flatMap(
            role ->
                Arrays.stream(role.among(names))
                    .boxed()
                    .sorted(Comparator.comparingInt(at -> role.rank(names.get(at)))))
        .findFirst()
        .orElse(-1);
  }
}
