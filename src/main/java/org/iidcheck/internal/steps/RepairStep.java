package org.iidcheck.internal.steps;

import java.util.List;
import org.iidcheck.internal.causes.Causes;
import org.iidcheck.internal.causes.Clues;
import org.iidcheck.internal.causes.DriftShaping;
import org.iidcheck.internal.causes.Kind;
import org.iidcheck.internal.causes.SampleCauses;
import org.iidcheck.internal.causes.SplitCauses;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.stats.GeneBudget;
import org.iidcheck.internal.stats.drift.RunRepair;
import org.iidcheck.internal.stats.hidden.HiddenBatches;
import org.iidcheck.internal.stats.pairs.PairBasis;
import org.iidcheck.internal.stats.pairs.PairTest;
import org.iidcheck.internal.stats.pairs.RotationShard;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.stats.repair.Corrected;
import org.iidcheck.internal.stats.repair.Driver;
import org.iidcheck.internal.stats.repair.GeneLists;
import org.iidcheck.internal.stats.repair.Lean;
import org.iidcheck.internal.stats.repair.ListMaker;
import org.iidcheck.internal.stats.repair.Pictures;
import org.iidcheck.internal.stats.samples.SampleChecks;
import org.iidcheck.internal.stats.spectrum.Spectra;
import org.iidcheck.internal.stats.standardize.Components;
import org.iidcheck.internal.store.FileKind;
import org.iidcheck.internal.study.Contrast;
import org.iidcheck.internal.study.ContrastChoice;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Ties;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Workers;
import org.iidcheck.internal.verdict.Judge;
import org.iidcheck.internal.verdict.Repair;

/** From study.h5, samples.h5, hidden.h5, spectrum.h5 and permtest.h5 to repair.h5. */
public final class RepairStep extends Step<Repair> {
  public static final FileKind<Repair> OUTPUT = new FileKind<>("repair", "repair", Repair.class);

  RepairStep() {
    super(
        OUTPUT,
        List.of(
            ImportStep.OUTPUT,
            SamplesStep.OUTPUT,
            HiddenStep.OUTPUT,
            SvdStep.OUTPUT,
            PermtestStep.OUTPUT),
        List.of(
            OptionCatalog.CONTRAST,
            OptionCatalog.FDR,
            OptionCatalog.MIN_CHANGE,
            OptionCatalog.CORRECTED,
            OptionCatalog.LEVEL,
            OptionCatalog.NORMAL_SCORES,
            OptionCatalog.PERMUTATIONS,
            OptionCatalog.MIN_BLOCK,
            OptionCatalog.MAX_BLOCK,
            OptionCatalog.SEED),
        "repair",
        new About(
            "Decides the causes, adds them to the model, and tests the genes again.",
            "It also tests whether any dependence remains. Give it the options that the earlier"
                + " steps had.",
            "--study study.h5 --samples samples.h5 --hidden hidden.h5 --spectrum spectrum.h5"
                + " --permtest permtest.h5 --out repair.h5"));
  }

  @Override
  Repair compute(StepContext context) {
    GivenOptions given = context.options();
    Workers workers = context.workers();
    Study study = context.get(ImportStep.OUTPUT);
    PermutationTests tests = PermtestStep.fineEnough(context.get(PermtestStep.OUTPUT), context);
    SampleChecks first = context.get(SamplesStep.OUTPUT);
    HiddenBatches search = context.get(HiddenStep.OUTPUT);
    Contrast contrast =
        ContrastChoice.of(study.design(), given.find(OptionCatalog.CONTRAST)).orElse(null);
    Spectra spectra = context.get(SvdStep.OUTPUT);
    Retesting again = new Retesting(context, study, spectra, tests);
    Ties ties = new Ties(study.design(), contrast);
    double level = given.get(OptionCatalog.LEVEL);
    Clues clues = new Clues(spectra, tests, ties, level, first, pairs(context), search, again);
    Causes found = Causes.find(clues);
    SampleChecks checks = SampleCauses.checks(found);
    HiddenBatches hidden =
        new HiddenBatches(
            search.searched(),
            SplitCauses.beyondMistakes(found),
            search.overcorrected(),
            checks.equals(first) ? null : checks);
    DriftShaping shaped = DriftShaping.of(found);
    Causes causes = shaped.causes();
    StudyModel model = new StudyModel(study.design(), contrast, causes.model().remedy());
    RunRepair run = RunRepair.of(study, model, shaped.fit(), workers);
    boolean mends = !causes.has(Kind.CONFOUNDED);
    GeneBudget genes = GeneBudget.of(study, workers);
    boolean listable = mends && model.contrast() != null && model.testable();
    ListMaker maker = listable ? ListMaker.of(study, model, genes, workers) : null;
    GeneLists.Bar bar =
        new GeneLists.Bar(given.get(OptionCatalog.FDR), given.get(OptionCatalog.MIN_CHANGE));
    GeneLists lists = maker == null ? null : maker.lists(model, checks.named(), bar);
    Lean lean = maker == null ? null : maker.lean(model);
    ResidualSpace declared = ResidualSpace.of(study.design().size(), study.design().model());
    Components after =
        model.added().isEmpty()
            ? null
            : Components.of(study.values(), declared.removalOf(model.added()), workers);
    List<Driver> drivers = Driver.all(study, model, clues.spectra().components(), genes, workers);
    Corrected corrected =
        given.on(OptionCatalog.CORRECTED)
            ? Corrected.of(study, model, maker, lists, workers)
            : null;
    Pictures pictures = Pictures.of(study, drivers, lists, corrected);
    // This comes last, since it may use the study up.
    Clues recheck =
        model
            .recheck()
            .filter(design -> mends && causes.shapeModel() && PermutationTests.possible(design))
            .map(design -> recheck(design, clues, context))
            .orElse(null);
    List<Term> remaining = recheck == null ? List.of() : Causes.find(recheck).patterns();
    List<Term> left = Lists.join(causes.unmodelled(model), remaining);
    return Judge.decide(
        causes,
        new Repair(
            model.remedy(),
            lists,
            recheck == null ? null : recheck.tests(),
            after,
            again.withoutNamed,
            lean == null || left.isEmpty() ? null : lean.of(left, study.design().places()),
            hidden,
            again.withoutHidden,
            lean == null || causes.subgroups().isEmpty()
                ? null
                : lean.ofSubgroups(causes.subgroups()),
            run,
            pictures,
            null),
        given.get(OptionCatalog.PERMUTATIONS));
  }

  /** Heavy tails mislead the rotation test, so it is made only where nothing better could be. */
  private static PairTest pairs(StepContext context) {
    GivenOptions given = context.options();
    double level = given.get(OptionCatalog.LEVEL);
    Study study = context.get(ImportStep.OUTPUT);
    PairBasis basis =
        PairBasis.of(study, !context.get(SamplesStep.OUTPUT).made(), context.workers());
    double enough = PermutationTests.DRAWS_WITHIN_LEVEL / level;
    int needed = (int) Math.min(given.get(OptionCatalog.PERMUTATIONS), enough);
    int count = Math.max(needed, RotationStep.affordable(study.design().size()));
    long seed = given.get(OptionCatalog.SEED);
    RotationShard rotations = RotationShard.simulate(basis, seed, 0, count, context.workers());
    return PairTest.of(basis, rotations.largest(), level);
  }

  /** The tests for drift, blocks and batches under the repaired design, and no other clue. */
  private Clues recheck(Design design, Clues first, StepContext context) {
    boolean last = context.lastToReadStudy(this);
    Spectra spectra =
        PermutationTests.canReuse(first.spectra(), design)
            ? first.spectra().pooledUnder(design)
            : Spectra.ofTests(context.scoredStudy().with(design), last, context.workers());
    PermutationTests tests = PermtestStep.test(spectra, context);
    Ties ties = new Ties(design, first.contrast());
    SampleChecks none = SampleChecks.none(design.size());
    return new Clues(spectra, tests, ties, first.level(), none, PairTest.NONE, null, first.again());
  }
}
