package org.vecgarch.report.internal.forecast;

import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.vecgarch.data.InputException;
import org.vecgarch.data.Panel;
import org.vecgarch.data.internal.Groups;
import org.vecgarch.data.internal.reader.PositionsFile;
import org.vecgarch.data.internal.reader.PositionsFile.Position;
import org.vecgarch.evaluate.internal.TrafficLight;
import org.vecgarch.linalg.internal.Matrices;
import org.vecgarch.linalg.internal.Vectors;
import org.vecgarch.model.Forecast;
import org.vecgarch.model.Model;
import org.vecgarch.model.Risk;
import org.vecgarch.model.internal.Forecaster;
import org.vecgarch.model.internal.Hindsight;
import org.vecgarch.model.internal.Lazy;
import org.vecgarch.model.internal.NewName;
import org.vecgarch.model.internal.book.BookRisk;
import org.vecgarch.model.internal.book.Breach;
import org.vecgarch.model.internal.book.HeldBook;
import org.vecgarch.model.internal.book.Holdings;

/** A book of money with its past: what a committee asks beside today's risk. */
public final class Desk {
  private final Forecast forecast;
  private final NavigableMap<LocalDateTime, List<Position>> statements;
  private final List<NewName> newcomers;
  private final List<Double> levels;
  private final Panel past;
  private final Lazy<Panel> all = new Lazy<>(this::withNewcomers);
  private final Lazy<Holdings> holdings = new Lazy<>(this::held);
  private final Lazy<List<Breach>> breaches = new Lazy<>(this::walk);
  private final Lazy<List<BookRisk>> before = new Lazy<>(this::dayBefore);

  /** One group's part in the first step's risk. */
  record Group(
      String name, double amount, double gross, double valueAtRisk, double expectedShortfall) {}

  /** Takes the book at each of its dates, and those of its assets that the model lacks. */
  public Desk(
      Forecast forecast,
      NavigableMap<LocalDateTime, List<Position>> statements,
      List<NewName> newcomers,
      List<Double> levels) {
    this.forecast = forecast;
    this.statements = statements;
    this.newcomers = newcomers;
    this.levels = levels;
    past = forecast.forecaster().past();
  }

  private Model model() {
    return forecast.forecaster().model();
  }

  List<Position> positions() {
    return statements.lastEntry().getValue();
  }

  Panel past() {
    return past;
  }

  private Panel withNewcomers() {
    Panel own = past.select(model().assets()).inUnits(model().basis().percent());
    DMatrixRMaj[] columns =
        Stream.concat(
                Stream.of(own.returns()),
                newcomers.stream().map(known -> DMatrixRMaj.wrap(own.days(), 1, known.on(own))))
            .toArray(DMatrixRMaj[]::new);
    return Panel.withGaps(
        Stream.concat(own.assets().stream(), newcomers.stream().map(NewName::name)).toList(),
        IntStream.range(0, own.days()).mapToObj(own::end).flatMap(Optional::stream).toList(),
        CommonOps_DDRM.concatColumnsMulti(columns),
        own.isPercent());
  }

  /** Whether the past is of the book as it was held. If not, it is of today's amounts. */
  boolean isAsHeld() {
    return statements.size() > 1
        && past.end(0).isPresent()
        && statements.values().stream()
            .flatMap(List::stream)
            .allMatch(
                position ->
                    position.amount() == 0 || all.get().assets().contains(position.asset()));
  }

  private Holdings held() {
    NavigableMap<LocalDateTime, double[]> amounts = new TreeMap<>();
    (isAsHeld() ? statements : Map.of(PositionsFile.UNDATED, positions()))
        .forEach(
            (date, book) -> amounts.put(date, PositionsFile.amounts(book, all.get().assets())));
    return Holdings.of(amounts, all.get());
  }

  List<Breach> breaches() {
    return breaches.get();
  }

  private List<Breach> walk() {
    Map<String, String> proxies =
        newcomers.stream().collect(Collectors.toMap(NewName::name, NewName::proxy));
    HeldBook book =
        new HeldBook(
            all.get(),
            model().assets(),
            Optional.of(holdings.get()),
            name -> forecast.forecaster().peers(proxies.get(name)));
    return Breach.last(TrafficLight.DAYS, forecast.forecaster(), all.get(), book, levels.get(0));
  }

  /** How many of those days the model was fitted to. */
  long inSample() {
    return breaches().stream()
        .filter(day -> Hindsight.ofRow(model(), past, day.row()) != Hindsight.OUT)
        .count();
  }

  /** What the same report gave for one step, a row earlier; empty if there was none. */
  Optional<Risk> before(double level) {
    return before.get().stream()
        .filter(risk -> risk.level() == level)
        .map(BookRisk::total)
        .findFirst();
  }

  private List<BookRisk> dayBefore() {
    double[] amounts =
        Vectors.scaled(all.get().unit(), Matrices.row(holdings.get().exposures(), past.days() - 1));
    List<String> held =
        IntStream.range(0, amounts.length)
            .filter(i -> amounts[i] != 0)
            .mapToObj(all.get().assets()::get)
            .toList();
    List<String> modelled = held.stream().filter(model().assets()::contains).toList();
    Panel earlier = past.rows(0, past.days() - 1);
    try {
      Forecast then = new Forecaster(model(), earlier, forecast.forecaster().options()).forecast(1);
      Forecast own = (modelled.isEmpty() ? then : then.of(modelled)).with(newcomers);
      return held.isEmpty()
          ? List.of()
          : BookRisk.of(
              own,
              own.assets().stream()
                  .mapToDouble(asset -> amounts[all.get().assets().indexOf(asset)])
                  .toArray(),
              levels,
              false);
    } catch (InputException tooFewRowsThen) {
      return List.of();
    }
  }

  /**
   * A position has its share of its asset's contribution. One that others offset has its share of
   * the variance.
   */
  List<Group> groups(Book book) {
    if (positions().stream().allMatch(position -> position.group().isEmpty())) {
      return List.of();
    }
    BookRisk risk = book.main(1);
    double[] moments = Matrices.times(forecast.covariance(1), book.amounts());
    double variance = Vectors.dot(moments, book.amounts());
    ToDoubleBiFunction<List<Position>, ToDoubleFunction<Risk>> sum =
        (own, figure) ->
            own.stream()
                .mapToDouble(
                    position -> {
                      int i = forecast.assets().indexOf(position.asset());
                      return position.amount()
                          * (book.amounts()[i] == 0
                              ? figure.applyAsDouble(risk.total()) * moments[i] / variance
                              : figure.applyAsDouble(risk.contributions().get(i))
                                  / book.amounts()[i]);
                    })
                .sum();
    return Groups.of(
            positions().stream().filter(position -> position.amount() != 0).toList(),
            position -> position.group().isEmpty() ? "other" : position.group())
        .entrySet()
        .stream()
        .map(
            own ->
                new Group(
                    own.getKey(),
                    own.getValue().stream().mapToDouble(Position::amount).sum(),
                    own.getValue().stream()
                        .mapToDouble(position -> Math.abs(position.amount()))
                        .sum(),
                    sum.applyAsDouble(own.getValue(), Risk::valueAtRisk),
                    sum.applyAsDouble(own.getValue(), Risk::expectedShortfall)))
        .sorted(Comparator.comparingDouble(group -> -group.expectedShortfall))
        .toList();
  }
}
