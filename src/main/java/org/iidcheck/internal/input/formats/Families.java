package org.iidcheck.internal.input.formats;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.iidcheck.internal.input.text.QuantityName;
import org.iidcheck.internal.input.text.Role;
import org.iidcheck.internal.input.text.Row;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/** Of a table with a family of columns for each quantity, chooses the family to read. */
final class Families {
  private static final int MOST_FAMILIES = 100;

  private static final Pattern SUMMARY =
      Pattern.compile("(?i)combined|total|summed|sum|mean|average|median|max|min|all");
  private static final Pattern SILAC = Pattern.compile("(?s)([LMH])[ ._](.+)");
  private static final Pattern TMT = Pattern.compile("(?s)(\\d+)[ ._].+");

  private final Header header;
  private final Reading reading;
  private final List<ColumnFamily> scales;
  private final List<ColumnFamily> all;

  Families(Header header, Reading reading) {

    this.header = header;
    this.reading = reading;
    boolean plain = reading.transpose() && reading.asked().columns() == null;
    List<ColumnFamily> quantities = plain ? List.of() : find(header.names());
    // Quantities that are rivals by their own words need no more.
    this.scales = plain || !rivals(quantities).isEmpty() ? List.of() : Scales.find(header);
    this.all = scales.isEmpty() ? quantities : scales;
  }

  private static List<ColumnFamily> find(List<String> names) {
    Map<String, ColumnFamily> found = ColumnFamily.group(names, QuantityName::of);
    for (ColumnFamily family : found.values()) {
      family.samples().values().removeIf(SUMMARY.asMatchPredicate());
    }
    rejoin(found, names);
    return found.values().stream().filter(family -> family.samples().size() >= 2).toList();
  }

  /** Beside "wt_ip Intensity", the "total" of "wt_total Intensity" is part of the sample's name. */
  private static void rejoin(Map<String, ColumnFamily> found, List<String> names) {
    for (String key : List.copyOf(found.keySet())) {
      ColumnFamily longer = Objects.requireNonNull(found.get(key));
      ColumnFamily shorter =
          found.get(key.replaceFirst("^(total|norm|raw|group|unique|ms1|ms2)", ""));
      if (shorter != null
          && Collections.disjoint(
              new HashSet<>(shorter.samples().values()), longer.samples().values())
          && longer.samples().entrySet().stream()
              .allMatch(entry -> names.get(entry.getKey()).startsWith(entry.getValue()))) {
        longer.samples().keySet().forEach(at -> shorter.samples().put(at, names.get(at)));
        found.remove(key);
      }
    }
  }

  /** Null if the columns are plain samples. */
  @Nullable ColumnFamily choose() {
    String asked = reading.asked().columns();
    ColumnFamily family = asked == null ? usual() : named(asked);
    if (family == null && !reading.transpose() && reading.sheet() == null) {
      refuseUnknown("(?<sample>\\S*\\p{L}\\S*) (?<quantity>.+)");
      refuseUnknown("(?<quantity>.+) (?<sample>\\S*\\p{L}\\S*)");
    }
    return family == null ? null : noted(withoutSums(family));
  }

  /** The families of the names that a pattern splits. */
  private Collection<ColumnFamily> split(String pattern) {
    Pattern compiled = Pattern.compile(pattern);
    return ColumnFamily.group(
            header.names(),
            text -> {
              Matcher name = compiled.matcher(text);
              return name.matches() && !reading.dropped(text)
                  ? new QuantityName(name.group("quantity"), name.group("sample"))
                  : null;
            })
        .values();
  }

  /**
   * Quantities in unknown words show themselves by the same samples on very different scales, or
   * beside a known one.
   */
  private void refuseUnknown(String pattern) {
    List<ColumnFamily> large =
        split(pattern).stream()
            .filter(family -> family.samples().size() >= 3)
            .limit(MOST_FAMILIES)
            .toList();
    List<ColumnFamily> rivals = rivals(large);
    DoubleSummaryStatistics sizes =
        rivals.stream().mapToDouble(this::size).filter(size -> size > 0).summaryStatistics();
    // Split the wrong way round, each sample is a family, and they are of one size.
    if (sizes.getMax() > ColumnTraits.UNLIKE * sizes.getMin()
        || rivals.stream().map(ColumnFamily::quantity).anyMatch(QuantityName::isQuantity)) {
      throw noUsualChoice(rivals);
    }
  }

  private static List<ColumnFamily> rivals(List<ColumnFamily> families) {
    return families.stream()
        .filter(a -> families.stream().filter(a::sharesSamplesWith).limit(2).count() > 1)
        .toList();
  }

  private double size(ColumnFamily family) {
    return family.samples().keySet().stream()
        .mapToDouble(at -> header.column(at).size())
        .average()
        .orElse(0);
  }

  private UserError noUsualChoice(List<ColumnFamily> families) {
    return header.error(
        "each sample has several columns, and none is the usual one to analyse. Choose with"
            + " --columns, from '{}', or list the columns to use in a sample sheet.{}",
        families.stream().map(ColumnFamily::quantity).toList(),
        Role.SIGNAL.among(quantities()).length > 0
            ? " Of methylation, give the betas: methylated / (methylated + unmethylated)."
            : "");
  }

  private @Nullable ColumnFamily usual() {
    if (all.isEmpty()) {
      return null;
    }
    int[] listed = header.where(column -> column.index() > 0 && reading.inSheet(column.name()));
    if (listed.length >= 2) {
      return all.stream()
          .filter(family -> Arrays.stream(listed).allMatch(family::has))
          .findFirst()
          .orElse(null);
    }
    if (!scales.isEmpty()) {
      return scales.get(0);
    }
    List<ColumnFamily> rivals = rivals(all);
    List<ColumnFamily> candidates =
        all.stream().filter(family -> family.standsAlone() || rivals.contains(family)).toList();
    // Tools write zeros for a quantity that was switched off.
    List<ColumnFamily> filled = candidates.stream().filter(family -> size(family) > 0).toList();
    candidates = filled.isEmpty() ? candidates : filled;
    List<String> names = candidates.stream().map(ColumnFamily::quantity).toList();
    // Beside the two signals of methylation, an intensity is their sum.
    int best =
        Role.SIGNAL.among(names).length > 0
            ? Role.preferred(names, Role.BETA)
            : Role.preferred(names, Role.BETA, Role.INTENSITY, Role.AMOUNT);
    if (best < 0 && !rivals.isEmpty()) {
      throw noUsualChoice(all);
    }
    ColumnFamily chosen = best < 0 ? null : candidates.get(best);
    return chosen != null && (rivals.contains(chosen) || !hasLookalikes(chosen)) ? chosen : null;
  }

  /** Samples "Area_1" and "Area_2" are no family if "Core_1" beside them holds the like. */
  private boolean hasLookalikes(ColumnFamily family) {
    // Nobody calls a sample "Peak area 1", or "s1:area".
    if (!family.quantity().matches("\\p{L}+")
        || header.names().get(family.samples().firstKey()).contains(":")) {
      return false;
    }
    double size = size(family);
    return header
        .columns()
        .skip(1)
        .filter(column -> !family.has(column.index()) && !column.is(Role.ANY_ID))
        .filter(column -> !column.describesGenes() && !ColumnNames.summary(column.name()))
        .filter(column -> !family.intensities() || ColumnNames.numbered(column.name()))
        .mapToDouble(Column::size)
        .anyMatch(other -> other > size / 5 && other < size * 5);
  }

  private ColumnFamily named(String asked) {
    for (ColumnFamily family : all) {
      if (Row.bare(family.quantity()).equals(Row.bare(asked))) {
        return family;
      }
    }
    String text = Pattern.quote(asked);
    NavigableMap<Integer, String> samples = new TreeMap<>();
    Stream.of(
            "(?is)(?<sample>.+?)[ ._:-]*(?<quantity>%s)",
            "(?is)(?<quantity>%s)[ ._:-]*+(?<sample>.+)")
        .flatMap(pattern -> split(pattern.replace("%s", text)).stream())
        .forEach(family -> samples.putAll(family.samples()));
    if (samples.size() < 2) {
      throw header.error(
          "--columns is '{}', but fewer than 2 columns' names start or end so. {}.",
          asked,
          all.isEmpty()
              ? "The columns are " + Words.quote(header.names())
              : "Choose from " + Words.quote(quantities()));
    }
    return new ColumnFamily(asked, samples);
  }

  /** Labelled experiments have columns for sums over channels, and over experiments. */
  private ColumnFamily withoutSums(ColumnFamily family) {
    Set<String> samples = new HashSet<>(family.samples().values());
    boolean reporters = Row.bare(family.quantity()).startsWith("reporter");
    Set<String> sums = new HashSet<>();
    for (String sample : samples) {
      Matcher silac = SILAC.matcher(sample);
      Matcher tmt = TMT.matcher(sample);
      if (silac.matches()
          && samples.contains("H" + sample.substring(1))
          && samples.contains("L" + sample.substring(1))) {
        sums.addAll(List.of(silac.group(1), silac.group(2)));
      } else if (reporters && tmt.matches()) {
        sums.add(tmt.group(1));
      }
    }
    NavigableMap<Integer, String> kept = new TreeMap<>(family.samples());
    // A site's intensity is also given in parts, as s1___1, s1___2 and so on.
    kept.values().removeIf(sample -> sums.contains(sample) || sample.matches(".*___\\d"));
    Predicate<Column> dropped = one -> family.has(one.index()) && !kept.containsKey(one.index());
    List<String> left = Indices.pick(header.names(), header.where(dropped));
    if (left.isEmpty() || kept.isEmpty()) {
      return family;
    }
    reading.decide("Left out sums or parts of other columns: '{}'.", left);
    return new ColumnFamily(family.quantity(), kept);
  }

  private List<String> quantities() {
    return all.stream().map(ColumnFamily::quantity).toList();
  }

  /** Says which family was taken, and which were not. */
  private ColumnFamily noted(ColumnFamily family) {
    List<String> others =
        quantities().stream().filter(other -> !other.equals(family.quantity())).toList();
    reading.decide(
        "Took the {} '{}' columns{}",
        family.samples().size(),
        family.quantity(),
        others.isEmpty() ? "." : "; --columns can choose " + Words.quote(others) + ".");
    return family;
  }
}
