using MathNet.Numerics.LinearAlgebra;

namespace NoiseValidation.Analysis.Statistics;

/// <summary>
/// Least squares for error = member + station + what a flight's events share + scatter. An estimate's variance is the
/// flight-clustered sandwich where enough flights carry it, and that of the two fitted variance components where few
/// do. <see cref="ErrorModel"/> adds the days.
/// </summary>
/// <remarks>
/// X has a row for each of the n errors e, with a 1 for its member and a 1 for its station. Its rank is p, and there
/// are S stations. The residuals are r, and c is a contrast of the effects. <see cref="VarianceComponents"/> has
/// equations 2 and 3, which give σe², σf², k and m.
/// <code>
/// (1)  β = (XᵀX)⁻ Xᵀe
/// (4)  cᵀβ = Σ w_i e_i                  w = X (XᵀX)⁻ c
/// (5)  V_model = σe² Σ w_i² + σf² Σ_flights (Σ w_i)²
/// (6)  V_sandwich = Σ_flights (Σ w_i r_i)²
/// (7)  V = (1 − t) V_model + (f + 1) / (f + 20) × n / (n − S + 1) × V_sandwich
///      1 / ν = t / (f + 20) + (1 − t²) / min(n − p, k / m)
///      f = (Σ w²)² / (m′ Σ w⁴) − 1      t = f / (f + 20)
/// </code>
/// The blend in equation 7 is our own, and its coverage is checked by simulation. V has ν degrees of freedom, and f
/// counts the flights that carry the contrast, less one, at m′ of its events each.
/// </remarks>
internal sealed class TwoWayFit
{
    /// <summary>With this many flights behind a contrast, the two variances weigh the same.</summary>
    private const double EvenFlights = 20;

    private readonly ILookup<int, FitPair> pairsByFirst;
    private readonly TwoWayDesign design;
    private readonly Vector<double> effects;
    private readonly double[] means;
    private readonly double events;

    public TwoWayFit(FitCell[] cells, FitPair[] pairs, int members, int stations)
    {
        Cells = cells;
        pairsByFirst = pairs.ToLookup(pair => pair.First);
        design = new(cells, members, stations);
        events = cells.Sum(cell => cell.Errors.N);
        Response = 1 - cells.Sum(cell => cell.Errors.N * cell.Allowance.LostVarianceShare) / events;
        effects = EffectsOf(cell => cells[cell].Errors.Sum);
        means = Array.ConvertAll(cells, cell => design.RowTimes(cell, effects));
        Components = VarianceComponents.Of(design, cells, pairs, means);
    }

    public IReadOnlyList<FitCell> Cells { get; }

    public VarianceComponents Components { get; }

    public int Members => design.Members;

    public int Stations => design.Stations;

    /// <summary>The share of a change in all levels that shows in the heard ones, from 0 to 1.</summary>
    public double Response { get; }

    /// <summary>The variance of the members' effects, over the events at one station.</summary>
    public double MemberVariance =>
        Cells
            .GroupBy(cell => cell.Station)
            .Sum(here =>
                here.Aggregate(default(Moments), (all, cell) =>
                    all + Moments.Repeated(effects[cell.Member], cell.Errors.N)
                ).Scatter
            ) / events;

    /// <summary>
    /// Equation 1: the effects (XᵀX)⁻ Xᵀy of any quantity y, from its sum in each cell. A contrast multiplies them.
    /// </summary>
    public Vector<double> EffectsOf(Func<int, double> sumInCell)
    {
        var sums = Vector<double>.Build.Dense(design.Columns);
        foreach (var (i, cell) in Cells.Index())
        {
            sums[cell.Member] += sumInCell(i);
            sums[design.StationColumn(cell)] += sumInCell(i);
        }

        return design.Inverse * sums;
    }

    /// <summary>It has a meaning only in a sum with a member's.</summary>
    public double StationEffect(int station) => effects[Members + station];

    /// <summary>Weighted by their events. It has a meaning only in a sum with a station's.</summary>
    public double MeanEffectOf(IEnumerable<int> members)
    {
        var own = Cells.Where(cell => members.Contains(cell.Member)).ToList();
        return own.Sum(cell => cell.Errors.N * effects[cell.Member]) / own.Sum(cell => cell.Errors.N);
    }

    /// <summary>If two members are not, their difference cannot be told from that of their stations.</summary>
    public bool Linked(int member, int other) => design.Linked(member, other);

    /// <summary>
    /// The contrast for the member's mean error, had it passed the stations in the same mix as all the traffic that it
    /// is linked with.
    /// </summary>
    public Vector<double> Standardised(int member) => AtMix(member, member, design.StationColumn);

    /// <summary>
    /// The contrast for the station's mean error, had it heard the same mix of members as all stations that it is
    /// linked with.
    /// </summary>
    public Vector<double> StandardisedStation(int station) =>
        AtMix(Members + station, Cells.First(cell => cell.Station == station).Member, cell => cell.Member);

    /// <summary>The contrast for the mean error of all the traffic that the member is linked with.</summary>
    public Vector<double> FleetOf(int member)
    {
        var contrast = Standardised(member);
        contrast[member] = 0;
        var linked = Cells.Where(cell => Linked(member, cell.Member)).ToList();
        double linkedEvents = linked.Sum(cell => cell.Errors.N);
        foreach (var cell in linked)
        {
            contrast[cell.Member] += cell.Errors.N / linkedEvents;
        }

        return contrast;
    }

    /// <summary>
    /// What is left of a quantity in each cell, once its own member and station effects are taken off.
    /// </summary>
    public double[] Residuals(double[] meanInCell)
    {
        var own = EffectsOf(cell => Cells[cell].Errors.N * meanInCell[cell]);
        return [.. Cells.Select((cell, i) => meanInCell[i] - design.RowTimes(cell, own))];
    }

    /// <summary>What stays in a contrast of the monitors' own, independent errors.</summary>
    /// <param name="ofStationsDb">Each one's standard uncertainty.</param>
    public double MonitorUncertaintyDb(Vector<double> contrast, IEnumerable<double> ofStationsDb) =>
        Math.Sqrt(contrast.Skip(Members).Zip(ofStationsDb, (weight, db) => Math.Pow(weight * db, 2)).Sum());

    /// <summary>
    /// Equation 4: an estimate is a weighted sum of the errors, and a cell's events share one weight.
    /// </summary>
    public Dictionary<int, double> WeightsOf(Vector<double> contrast)
    {
        var solved = design.Inverse * contrast;
        return Cells.Index().ToDictionary(cell => cell.Index, cell => design.RowTimes(cell.Item, solved));
    }

    /// <param name="weights">Of each event, by its cell. A cell that is left out has none.</param>
    /// <param name="ofDays">The part of the flights' variance that is the days', and is counted elsewhere.</param>
    public Estimate Of(Dictionary<int, double> weights, double ofDays)
    {
        double missedDb = OverCells(weights, (cell, weight) => weight * cell.Errors.N * cell.Allowance.Db);
        double heardDb = OverCells(weights, (cell, weight) => weight * cell.Errors.Sum);

        // An event counts for more where it also stands for passes that were missed.
        var widened = weights.ToDictionary(
            each => each.Key,
            each => each.Value * Math.Sqrt(1 + Cells[each.Key].Allowance.ExtraVarianceShare)
        );
        var estimate = WithScatter(heardDb + missedDb, widened, ofDays) with
        {
            MissedDb = missedDb,
            DoubtDb = OverStations(weights, allowance => allowance.DoubtDb).Sum(Math.Abs),
        };
        double ofCurves = OverStations(weights, allowance => allowance.UncertaintyDb).Sum(db => db * db);
        return estimate.Plus(ofCurves, double.PositiveInfinity);
    }

    /// <summary>Each station's part in the weighted sum of something that its cells share.</summary>
    private double[] OverStations(Dictionary<int, double> weights, Func<Allowance, double> part)
    {
        double[] sums = new double[Stations];
        foreach (var (index, weight) in weights)
        {
            var cell = Cells[index];
            sums[cell.Station] += weight * cell.Errors.N * part(cell.Allowance);
        }

        return sums;
    }

    private Estimate WithScatter(double valueDb, Dictionary<int, double> weights, double ofDays)
    {
        double weightSquares = OverCells(weights, (cell, weight) => cell.Errors.N * weight * weight);
        double weightFourths = OverCells(weights, (cell, weight) => cell.Errors.N * Math.Pow(weight, 4));
        var withinFlights = WithinFlights(weights);
        double flightSquares = Math.Max(0, weightSquares + withinFlights.Weights);

        // Equation 5, from the two variance components; and 6, the sum over flights of their weighted residuals' sum,
        // squared.
        double modelled = Components.Event * weightSquares + Components.Flight * flightSquares;
        double sandwich = Math.Max(
            0,
            withinFlights.Residuals
                + weights.Sum(each =>
                    each.Value * each.Value * Cells[each.Key].Errors.Shifted(-means[each.Key]).Squares
                )
        );

        // Equation 7.
        double effectiveEvents = weightSquares * weightSquares / weightFourths;
        double eventsPerFlight = Math.Clamp(flightSquares / weightSquares, 1, Components.EventsPerFlight);
        double spareFlights = Math.Max(0, effectiveEvents / eventsPerFlight - 1);
        double trust = spareFlights / (spareFlights + EvenFlights);
        double forStations = events / Math.Max(1, events - (Stations - 1));
        double variance =
            (1 - trust) * modelled + (spareFlights + 1) / (spareFlights + EvenFlights) * forStations * sandwich;
        double shareOfDays = modelled > 0 ? Math.Min(ofDays, Components.Flight) * flightSquares / modelled : 0;
        double degreesOfFreedom =
            1 / (trust / (spareFlights + EvenFlights) + (1 - trust * trust) / Math.Max(1, Components.DegreesOfFreedom));

        double? standardError =
            Components.DegreesOfFreedom >= 0.5 ? Math.Sqrt(variance * Math.Max(0, 1 - shareOfDays)) : null;
        return new(valueDb, standardError, degreesOfFreedom);
    }

    private Vector<double> AtMix(int column, int linkedMember, Func<FitCell, int> otherColumn)
    {
        var contrast = Vector<double>.Build.Dense(design.Columns);
        contrast[column] = 1;
        var linked = Cells.Where(cell => Linked(linkedMember, cell.Member)).ToList();
        double linkedEvents = linked.Sum(cell => cell.Errors.N);
        foreach (var cell in linked)
        {
            contrast[otherColumn(cell)] += cell.Errors.N / linkedEvents;
        }

        return contrast;
    }

    /// <summary>
    /// Twice the sums, over pairs of one flight's events, of the products of their weights and of their weighted
    /// residuals.
    /// </summary>
    private (double Weights, double Residuals) WithinFlights(Dictionary<int, double> weights)
    {
        double ofWeights = 0;
        double ofResiduals = 0;
        foreach (var (first, weight) in weights)
        {
            foreach (var pair in pairsByFirst[first])
            {
                double both = 2 * weight * weights.GetValueOrDefault(pair.Second);
                ofWeights += both * pair.Sums.N;
                ofResiduals += both * pair.Sums.ResidualProducts(means[first], means[pair.Second]);
            }
        }

        return (ofWeights, ofResiduals);
    }

    private double OverCells(Dictionary<int, double> weights, Func<FitCell, double, double> term) =>
        weights.Sum(each => term(Cells[each.Key], each.Value));
}
