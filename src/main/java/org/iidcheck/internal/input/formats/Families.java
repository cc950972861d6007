package org.iidcheck.internal.input.formats;

import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.text.QuantityName;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.input.text.Vendors;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;

/** Of a table with a family of columns for each quantity, chooses the family to read. */
final class Families {
  private static final int MOST_FAMILIES = 100;
  private static final int LONGEST_NAME = 300;

  /** How many times larger one quantity must be than another, to be taken for a different one. */
  private static final double UNLIKE = 30;

  private static final Pattern SUMMARY =
      Pattern.compile("(?i)combined|total|summed|sum|mean|average|median|max|min|all");
  private static final Pattern SILAC = Pattern.compile("(?s)([LMH])[ ._](.+)");
  private static final Pattern TMT = Pattern.compile("(?s)(\\d+)[ ._].+");

  private final Source source;
  private final Header header;
  private final Reading reading;
  private final List<ColumnFamily> scales;
  private final List<ColumnFamily> all;

  Families(Source source, Header header, Reading reading) {
    this.source = source;
    this.header = header;
    this.reading = reading;
    boolean plain = reading.transpose() && reading.columns() == null;
    List<ColumnFamily> quantities = plain ? List.of() : find(header.names());
    // Quantities that are rivals by their own words need no more.
    this.scales = plain || !rivals(quantities).isEmpty() ? List.of() : Scales.find(header);
    this.all = scales.isEmpty() ? quantities : scales;
  }

  private static List<ColumnFamily> find(List<String> names) {
    Map<String, ColumnFamily> found = new LinkedHashMap<>();
    for (int column = 0; column < names.size(); column++) {
      QuantityName name = QuantityName.of(names.get(column));
      if (name != null && !SUMMARY.matcher(name.sample()).matches()) {
        found
            .computeIfAbsent(
                Sheet.bare(name.quantity()),
                unused -> new ColumnFamily(name.quantity(), new TreeMap<>()))
            .samples()
            .put(column, name.sample());
      }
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

  /** Empty if the columns are plain samples. */
  Optional<ColumnFamily> choose() {
    String asked = reading.columns();
    Optional<ColumnFamily> family = asked == null ? usual(false) : Optional.of(named(asked));
    if (family.isEmpty() && !reading.transpose() && reading.sheet() == null) {
      refuseUnknown(Pattern.compile("(?<sample>\\S*\\p{L}\\S*) (?<quantity>.+)"));
      refuseUnknown(Pattern.compile("(?<quantity>.+) (?<sample>\\S*\\p{L}\\S*)"));
    }
    return family.map(this::withoutSums);
  }

  /** Quantities in unknown words show themselves by the same samples on very different scales. */
  private void refuseUnknown(Pattern split) {
    Map<String, ColumnFamily> found = new LinkedHashMap<>();
    for (int at = 0; at < header.names().size(); at++) {
      String text = header.names().get(at);
      Matcher name = split.matcher(text);
      if (text.length() < LONGEST_NAME && name.matches() && !reading.dropColumns().contains(text)) {
        found
            .computeIfAbsent(
                name.group("quantity"), words -> new ColumnFamily(words, new TreeMap<>()))
            .samples()
            .put(at, name.group("sample"));
      }
    }
    List<ColumnFamily> large =
        found.values().stream()
            .filter(family -> family.samples().size() >= 3)
            .limit(MOST_FAMILIES)
            .toList();
    List<ColumnFamily> rivals = rivals(large);
    DoubleSummaryStatistics sizes =
        rivals.stream().mapToDouble(this::size).filter(size -> size > 0).summaryStatistics();
    // Split the wrong way round, each sample is a family, and they are of one size.
    if (sizes.getMax() > UNLIKE * sizes.getMin()) {
      throw noUsualChoice(rivals);
    }
  }

  private static List<ColumnFamily> rivals(List<ColumnFamily> families) {
    return families.stream()
        .filter(a -> families.stream().filter(a::sharesSamplesWith).limit(2).count() > 1)
        .toList();
  }

  private double size(ColumnFamily family) {
    return Arrays.stream(family.columns()).mapToDouble(header.preview()::size).average().orElse(0);
  }

  private UserError noUsualChoice(List<ColumnFamily> families) {
    return source.error(
        header.line(),
        "each sample has several columns, and none is the usual one to analyse. Choose with"
            + " --columns, from "
            + Words.quote(families.stream().map(ColumnFamily::quantity).toList())
            + ", or list the columns to use in a sample sheet.");
  }

  /** The same, for a table that is known to hold no plain samples. */
  Optional<ColumnFamily> chooseAmongAnnotations() {
    return reading.columns() == null ? usual(true).map(this::withoutSums) : choose();
  }

  private Optional<ColumnFamily> usual(boolean certain) {
    if (all.isEmpty()) {
      return Optional.empty();
    }
    Set<String> sheetCells = reading.sheetCells();
    List<Integer> listed =
        IntStream.range(1, header.names().size())
            .filter(at -> sheetCells.contains(header.names().get(at)))
            .boxed()
            .toList();
    if (listed.size() >= 2) {
      Optional<ColumnFamily> holder =
          all.stream().filter(family -> family.samples().keySet().containsAll(listed)).findFirst();
      if (holder.isPresent() || !certain) {
        return holder;
      }
    }
    if (!scales.isEmpty()) {
      return Optional.of(scales.get(0));
    }
    List<ColumnFamily> rivals = rivals(all);
    List<ColumnFamily> candidates =
        all.stream().filter(family -> family.standsAlone() || rivals.contains(family)).toList();
    List<ColumnFamily> filled = candidates.stream().filter(family -> !blank(family)).toList();
    candidates = filled.isEmpty() ? candidates : filled;
    int best =
        Vendors.preferred(
            candidates.stream().map(ColumnFamily::quantity).toList(),
            Vendors.Role.INTENSITY,
            Vendors.Role.AMOUNT);
    if (best < 0 && !rivals.isEmpty()) {
      throw noUsualChoice(all);
    }
    return best < 0
        ? Optional.empty()
        : Optional.of(candidates.get(best))
            .filter(family -> certain || rivals.contains(family) || !hasLookalikes(family));
  }

  /** Tools write zeros for a quantity that was switched off. */
  private boolean blank(ColumnFamily family) {
    return Arrays.stream(family.columns()).allMatch(at -> header.preview().size(at) == 0);
  }

  /** Samples "Area_1" and "Area_2" are no family if "Core_1" beside them holds the like. */
  private boolean hasLookalikes(ColumnFamily family) {
    // Nobody calls a sample "Peak area 1", or "s1:area".
    if (!family.quantity().matches("\\p{L}+")
        || header.names().get(family.columns()[0]).contains(":")) {
      return false;
    }
    Preview preview = header.preview();
    double size = size(family);
    return IntStream.range(1, header.names().size())
        .filter(at -> !family.samples().containsKey(at))
        .filter(at -> !ColumnNames.describesFeatures(header.names().get(at)))
        .filter(at -> !family.intensities() || ColumnNames.numbered(header.names().get(at)))
        .mapToDouble(preview::size)
        .anyMatch(other -> other > size / 5 && other < size * 5);
  }

  private ColumnFamily named(String asked) {
    Optional<ColumnFamily> known =
        all.stream()
            .filter(family -> Sheet.bare(family.quantity()).equals(Sheet.bare(asked)))
            .findFirst();
    if (known.isPresent()) {
      return known.get();
    }
    String text = Pattern.quote(asked);
    Pattern pattern = Pattern.compile("(?is)" + text + "[ ._:-]*+(.+)|(.+?)[ ._:-]*" + text);
    NavigableMap<Integer, String> samples = new TreeMap<>();
    for (int at = 0; at < header.names().size(); at++) {
      Matcher name = pattern.matcher(header.names().get(at));
      if (name.matches()) {
        samples.put(at, name.group(name.group(1) == null ? 2 : 1));
      }
    }
    if (samples.size() < 2) {
      throw source.error(
          header.line(),
          "--columns is "
              + Words.quote(asked)
              + ", but fewer than 2 columns' names start or end so. "
              + (all.isEmpty()
                  ? "The columns are " + Words.quote(header.names())
                  : "Choose from " + Words.quote(quantities()))
              + ".");
    }
    return new ColumnFamily(asked, samples);
  }

  /** Labelled experiments have columns for sums over channels, and over experiments. */
  private ColumnFamily withoutSums(ColumnFamily family) {
    Set<String> samples = new HashSet<>(family.samples().values());
    boolean reporters = Sheet.bare(family.quantity()).startsWith("reporter");
    Set<String> sums = new HashSet<>();
    for (String sample : samples) {
      Matcher silac = SILAC.matcher(sample);
      Matcher tmt = TMT.matcher(sample);
      if (silac.matches() && samples.contains("H" + sample.substring(1))) {
        if (samples.contains("L" + sample.substring(1))) {
          sums.addAll(List.of(silac.group(1), silac.group(2)));
        }
      } else if (reporters && tmt.matches()) {
        sums.add(tmt.group(1));
      }
    }
    NavigableMap<Integer, String> kept = new TreeMap<>(family.samples());
    // A site's intensity is also given in parts, as s1___1, s1___2 and so on.
    kept.values().removeIf(sample -> sums.contains(sample) || sample.matches(".*___\\d"));
    List<String> left =
        family.samples().keySet().stream()
            .filter(at -> !kept.containsKey(at))
            .map(header.names()::get)
            .toList();
    if (left.isEmpty() || kept.isEmpty()) {
      return family;
    }
    reading.notes().decide("Left out sums or parts of other columns: " + Words.quote(left) + ".");
    return new ColumnFamily(family.quantity(), kept);
  }

  private List<String> quantities() {
    return all.stream().map(ColumnFamily::quantity).toList();
  }

  /** Says which family was taken, and which were not. */
  void note(ColumnFamily family) {
    List<String> others =
        quantities().stream().filter(other -> !other.equals(family.quantity())).toList();
    reading
        .notes()
        .decide(
            "Took the "
                + family.samples().size()
                + " "
                + Words.quote(family.quantity())
                + " columns"
                + (others.isEmpty() ? "." : "; --columns can choose " + Words.quote(others) + "."));
  }
}
