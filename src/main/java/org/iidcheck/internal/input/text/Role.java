package org.iidcheck.internal.input.text;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.iidcheck.internal.math.Indices;
import org.jspecify.annotations.Nullable;

/**
 * What the name of a column or a row, or a mark in a row, stands for. This is all that is known of
 * particular tools, so the readers name none.
 *
 * <p>Each role lists patterns, the preferred first. Names are compared by their letters and digits
 * alone, so headers may have passed through R. A mark is COLUMNS = CELLS, where the column "id" is
 * the row's own name.
 */
@SuppressWarnings("ImmutableEnumChecker") // The list cannot be changed.
public enum Role {
  /** Fractions of methylation, and the two signals that make them. */
  BETA("AVG Beta, Beta values?"),
  SIGNAL("(un)?meth(ylated)? (signal|intensity)?, Signal [AB]"),
  /** Quantities of mass spectrometry, in which 0 means "not detected". */
  INTENSITY(
      "Reporter intensity corrected, Reporter intensity, LFQ intensity, MaxLFQ Intensity, "
          + "MaxLFQ Razor Intensity, PG MaxLFQ, PG Normalised, PG Quantity, PG MS2Quantity, PG "
          + "MS1Quantity, PEP Quantity, Abundances Normalized, Norm Area, Normali[sz]ed abundance, "
          + "Raw abundance, Normalized Area, Total Area, Total Area Fragment, Total Area MS1, Peak "
          + "area, Area, Peak height, Normalized intensity, Intensity, Razor Intensity, Quantity, "
          + "(PG)? iBAQ"),
  /** Those of qPCR, of which a sample may have several wells. */
  CYCLES("Ct, Cq, Cp, Crt, Cт"),
  /** Any other quantity that is worth analysing. */
  AMOUNT(
      "NPX, LogIntensities, AVG Signal, raw counts?, read counts?, counts?, expected count, est "
          + "counts, NumReads, reads, Abundance, TPM, value, expression"),
  /** Quantities that only one sample's own file has. */
  STRAND("(tpm|fpkm|fpkm uq)? unstranded, stranded (first|second|forward|reverse)"),
  /** Columns that only tables of intensities have. */
  OF_INTENSITIES(
      "Protein Group, Precursor Id, PG ProteinGroups, Alignment ID, Average Mz, row mz, mzmed, "
          + "mzmin, BIOCHEMICAL, SUPER PATHWAY"),
  /** Columns that identify features, that identify anything, and that only count the rows. */
  ID(
      "OlinkID, Assay, Protein IDs, Majority protein IDs, Protein Group, PG ProteinGroups, PG "
          + "ProteinAccessions, Alignment ID, ProteinName, Target Name, Target, Detector Name, "
          + "Detector, Var1, gene id, feature id, protein id, probe id, Protein, gene, feature, "
          + "metabolite, compound, analyte, Molecule Name, gene name, symbol, BIOCHEMICAL"),
  ANY_ID(
      "(x|v1|unnamed 0|index)?, (row)? names?, rows?, tag, id ref, "
          + ".*(ids?|identifier|symbol|accession), "
          + "(gene|probe(set)?|feature|protein|transcript|sample)s? (names?)?, "
          + "((ensembl|entrez)(gene)?|locus|cell|cpg|otu)s? (names?)?"),
  ROW_NUMBER("(x|v1|unnamed 0|index)?, row, n, no, nr, num, number"),
  /** Columns that say what a feature is called, beside its id. */
  SYMBOL(
      "(gene|hgnc|mgi|entrez gene)? symbols?, (external)? gene names?, feature name, (PG)? genes?, "
          + "Assay, Target (name)?, (metabolite|compound|molecule|chemical) (name)?, BIOCHEMICAL, "
          + "name, description"),

  /** A header row that identifies features, which therefore stand in columns. */
  ID_ROW("OlinkID"),
  /** The column of sample names in a long table, and in a sheet. */
  RUN(
      "originalRUN, Run, File Name, R FileName, Replicate Name, SampleID, Sample, Sample Name, "
          + "Raw file, variable, Var2"),
  SAMPLE_NAME("samples?, (sample)? (id|name)"),
  /** Columns of a long table that tell apart the rows of one id, and the samples of one run. */
  ID_PART(
      "Peptide(Modified)?Sequence, (Precursor|Product)? Charge, FragmentIon, IsotopeLabelType, "
          + "(EG)? Precursor Id, PEP StrippedSequence, Peptide, Modified sequence, "
          + "(Precursor|Product) Mz, Adduct"),
  RUN_PART("Channel"),
  /** A column that numbers a sample's runs, and those that then name the sample. */
  FRACTION("Fraction"),
  SPECIMEN("Condition, BioReplicate, TechReplicate, Mixture, TechRepMixture, Experiment"),
  /** Columns that describe features. A statistic does so only after the result of a test. */
  ANNOTATION(
      "id, symbol, name, description, biotype, annotation, taxid, (entrez|ncbi|hgnc).*, gc, (gene)?"
          + " gc (content|percent|pct), percentage gene gc content, strand, pos, position, mapinfo,"
          + " chr, chrom, chromosome (name)?, seqnames?, (gene|tx|transcript|chrom(osome)?)?"
          + " (start|end|stop) (pos(ition)?|bp)?,"
          + " (gene|transcript|tx|exon(ic)?|eff(ective)?|cds|feature|mean)?(length|len|width|size)(bp|kb)?,"
          + " (external)? (gene|probe(set)?|feature|protein|transcript|ensembl(gene)?)s?"
          + " (ids?|names?|symbol|(bio)?type|title|description)?, N (All|Proteotypic)? Sequences,"
          + " Proteotypic, (Precursor)? Charge, First Protein Description, (Protein|Top Peptide)"
          + " Probability, Protein Length, NumberPSM, MaxPepProb, ReferenceIntensity, (Combined"
          + " Total|Unique)? Peptides, Peptide count, PG"
          + " (Qvalue|Cscore|Completeness|CV|MolecularWeight), PSMs, AAs, MW kDa, calc (pI|MW),"
          + " molecular weight, coverage, (Average)? Rt min, (Average|row)? Mz, Fill, (Reverse)?"
          + " dot product, SN average, Fragment presence, (Total)? score, (row)? (retention"
          + " time|CCS), row ion mobility, (mz|rt)(med|min|max), npeaks, pcgroup, ms level, Neutral"
          + " mass Da, Retention time min, rt, mass, LOD, MissingFreq, stat, statistic, [sq]value,"
          + " base(Mean|Var), dispersion, fold change, stdev, .*detection p.*, total, sum, mean,"
          + " median, average, row (mean|sum)s?"),
  TEST_RESULT("log2FoldChange, log2?FC, logCPM, AveExpr, lfcSE, pval(ue)?, padj, adj PVal, FDR"),
  STATISTIC("t, B, F, z, LR, FC, SE, SD, CV, p, q"),
  /** Header rows that describe samples, and columns that do where the samples are rows. */
  SAMPLE_ROW(
      "Class, (File|Sample)? type, (Injection|Run)? order, Batch (ID)?, Label, Group, "
          + "Condition, Treatment, Subject, Plate"),
  COVARIATE(
      "age, sex, gender, batch, group, condition, class, label, status, lane, plate, run, "
          + "(run)? order, date, day, time, rin, bmi, dose, weight, replicate, subject, patient, "
          + "donor, lib(rary)? size"),
  /** Olink's rows below the samples, which describe features. */
  FOOTER(
      "(Plate|Max)? LOD, Missing Data freq, Normalization, Assay warning, [LU]LOQ, Lowest "
          + "quantifiable level"),
  /** The section of a file that holds its table. */
  TABLE("Data, Sample (Probe|Gene|Methylation) Profile, Results"),
  /** Controls that have one name on all plates. */
  ON_EVERY_PLATE(
      ".*(control sample|sample control|(neg|plate) (control|ctrl)).*, (ipc|qc).*, .*(ipc|qc) "
          + "\\d*"),
  /** A sheet's columns for an array's chip, and for its place on that. */
  CHIP("Sentrix ID, Sentrix Barcode A?, Slide"),
  PLACE_ON_CHIP("Sentrix Position A?, Array"),
  /** The column by which Cell Ranger's aggr lists its libraries. */
  LIBRARY_FILE("molecule h5, sample outs"),
  /** Columns that single cells have, or their sums; and those of a cell's sample and type. */
  OF_CELLS(
      "n(Count|Feature) (RNA|SCT), seurat clusters, (percent|pct counts) (mt|mito), n genes (by "
          + "counts)?, leiden, louvain, doublet score, subsets mito percent"),
  OF_SUMS("(psbulk)? n?(um)? cells, cell counts?"),
  CELL_SAMPLE(
      "(bio)?sample (id|name)?|orig ident|library (id)?, .*(sample|library|specimen).*, "
          + ".*(donor|patient|individual|subject|mouse|animal|participant).*|ind, "
          + ".*(replicate|channel|batch).*"),
  CELL_TYPE(
      "cell types?, .*cell (type|class|label).*, "
          + ".*(cluster|annotation|leiden|louvain).*|labels?|cell|ident"),
  /** Rows that HTSeq, STAR and spreadsheets add. */
  SUMMARY(
      "id = X?__.*, no_feature, ambiguous, too_low_aQual, not_aligned, alignment_not_unique, "
          + "N_(unmapped|multimapping|noFeature|ambiguous), (grand )?totals?"),
  /** Probes of NanoString, Agilent, Olink and SomaScan, spike-ins, and wells of qPCR. */
  CONTROL(
      "CodeClass, Class Name = Positive, Negative, Ligation, SpikeIn, Binding, Purification",
      "id = NegProbe.*, (POS|NEG)_[A-H](\\W.*)?",
      "ControlType = -?1, pos, neg, true",
      "AssayType = .* ctrl",
      "Type = Hybridization Control.*, Spuriomer, Non (Biotin|Cleavable)",
      "feature biotype = spike in",
      "Task, Content = (Std|Standard|(Pos|Neg) Ctrl|IPC)( \\d+)?",
      "Task, Content, (Well)? Type = (NTC|NRT|NAC)( \\d+)?, No (RT|Template)( Control)?"),
  /** Wells that were omitted, and the decoys and contaminants of a search. */
  FLAGGED(
      "Omit(ted)?, Excluded? = true, yes",
      "Include = false",
      "Reverse, (Potential)? contaminant, Only identified by site = [+], true",
      "(EG)? (Is)? Decoy = 1, true, [+]",
      "id = (REV|CON)__.*, contam_.*, rev_(sp|tr)[|].*"),
  /** Antibodies, guides and peaks, which would sway the library sizes. */
  OTHER_KIND(
      "feature types?, modality = .* Capture, Peaks, Custom, ADT, HTO, ATAC, Protein "
          + "Expression, .*Control.*, .*Codeword"),
  /** Rows of calibrants and the like, and wells without a template, which may have no name. */
  CONTROL_SAMPLE(
      "Sample Type = Calibrator, Buffer, QC, Blank, (PLATE|SAMPLE|NEGATIVE)_CONTROL",
      "well id = (NTC|NRT|no RT|H2O|water)?");

  /** Each pattern of a list is a group of its own. */
  private record Entry(Pattern names, @Nullable Pattern cells) {
    static Entry of(String text) {
      String[] parts = text.split(" = ", -1);
      return new Entry(
          pattern(parts[0], ""), parts.length > 1 ? pattern(parts[1], "[ _.-]?") : null);
    }

    static Pattern pattern(String list, String space) {
      return Pattern.compile(
          "(?isu)(" + list.replace("(", "(?:").replace(", ", ")|(").replace(" ", space) + ")");
    }
  }

  private final List<Entry> entries;

  Role(String... lists) {
    entries = Stream.of(lists).map(Entry::of).toList();
  }

  /** Whether a name has this role or, if this one marks rows, whether such a column can. */
  public boolean is(String name) {
    return rank(name) >= 0;
  }

  /** The name's place in the table, or -1. */
  public int rank(String name) {
    String bare = Row.bare(name);
    for (Entry entry : entries) {
      Matcher found = entry.names.matcher(bare);
      if (found.matches()) {
        return Indices.where(found.groupCount(), k -> found.start(k + 1) >= 0)[0];
      }
    }
    return -1;
  }

  /** Whether a cell of this column gives its row this role. */
  public Predicate<String> marks(String column) {
    return entries.stream()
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
