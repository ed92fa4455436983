using NoiseValidation.Acoustics.Spectra;
using NoiseValidation.Formats.Tables;
using NoiseValidation.Models.Anp;

namespace NoiseValidation.Formats.Anp;

/// <summary>
/// Reads the aircraft of one release after another, with their NPD tables and spectral classes. A release that only
/// supplements an earlier one may refer to that one's.
/// </summary>
internal sealed class AnpNoise
{
    public const string Aircraft = "aircraft";
    public const string Npd = "npddata";
    public const string Spectra = "spectralclasses";

    /// <summary>The metrics that are used, as the database writes them.</summary>
    private const string Sel = "SEL";
    private const string Lamax = "LAMAX";

    /// <summary>The database's other metrics, which no model here uses.</summary>
    private static readonly string[] UnusedMetrics = ["EPNL", "PNLTM"];

    private readonly Dictionary<CurveKey, NpdTable> curves = [];

    /// <summary>The NPD ids that have a single row in their table, and that no aircraft has named so far.</summary>
    private readonly Dictionary<string, SourceLine> strayCurves = [];
    private readonly Dictionary<string, List<NpdRow>> otherMetrics = [];

    private readonly Dictionary<string, SpectralClass> spectra = [];

    public Dictionary<string, AnpAircraft> Read(Dictionary<string, AnpTable> tables)
    {
        if (tables.TryGetValue(Npd, out var npd))
        {
            ReadCurves(npd);
        }

        foreach (
            var (id, spectralClass) in tables.TryGetValue(Spectra, out var classes) ? SpectralClasses(classes) : []
        )
        {
            spectra[id] = spectralClass;
        }

        return Fleet(tables[Aircraft]);
    }

    /// <summary>
    /// An engine has several rows, so a lone one that no aircraft uses has a slip in its id. It is missing from another
    /// engine's table, whose levels that changes.
    /// </summary>
    public void RequireNoStrayCurve()
    {
        if (strayCurves.Count > 0)
        {
            var (id, place) = strayCurves.First();
            throw new InputException(
                place,
                $"no aircraft and no other row has the NPD id '{id}'",
                "Correct or remove that row."
            );
        }
    }

    /// <summary>An engine's tables are never mixed from two releases.</summary>
    private void Replace(Dictionary<CurveKey, NpdTable> later)
    {
        var ids = later.Keys.Select(key => key.Id).ToHashSet();
        curves.Keys.Where(key => ids.Contains(key.Id)).ToList().ForEach(key => curves.Remove(key));
        foreach (var (key, table) in later)
        {
            curves[key] = table;
        }
    }

    private Dictionary<string, AnpAircraft> Fleet(AnpTable table)
    {
        var id = table.Text(AnpTable.AircraftId);
        var engineType = table.Text("enginetype");
        var npdId = table.Text("npdid");
        var power = table.Text("powerparameter");
        var directivity = table.Text("lateraldirectivity");
        var approachClass = table.Text("approachspectral");
        var departureClass = table.Text("departurespectral");
        var engines = table.Number(1, 8, "numberofengines");
        var takeoff = table.Number(0, 2e6, "maxgrosstakeoff", "maximumgrosstakeoff");
        var landing = table.Number(0, 2e6, "maxgrosslanding", "maximumgrosslanding");
        var thrust = table.Number(0, 5e5, "maxsealevel", "maximumsealevel");
        var description = table.OptionalText("description");
        var weightClass = table.OptionalText("weightclass");
        var owner = table.OptionalText("ownercategory");
        var chapter = table.OptionalText("noisechapter");
        var landingDistance = table.OptionalText("maxlandingdistanceft");
        return ById(table.Rows(Parse), table);

        AnpAircraft Parse(Row row)
        {
            var unit = UnitOf(power.Code(row));
            var aircraft = new AnpAircraft(
                id.Required(row).ToUpperInvariant(),
                IsJet: engineType.Code(row) == "JET",
                (int)engines.Required(row),
                takeoff.Optional(row) ?? 0,
                landing.Optional(row) ?? 0,
                thrust.Optional(row) ?? 0,
                unit
            )
            {
                Facts = new()
                {
                    Description = row[description.Index].ToString(),
                    EngineType = engineType.Optional(row),
                    WeightClass = weightClass.Optional(row),
                    OwnerCategory = owner.Optional(row),
                    NoiseChapter = chapter.Optional(row),
                    PowerParameter = power.Optional(row),
                    ApproachClass = approachClass.Code(row),
                    DepartureClass = departureClass.Code(row),
                    Directivity = directivity.Optional(row),
                    LandingDistanceFt = landingDistance.Optional(row),
                    ApproachClassDescription = spectra.GetValueOrDefault(approachClass.Code(row))?.Description ?? "",
                    DepartureClassDescription = spectra.GetValueOrDefault(departureClass.Code(row))?.Description ?? "",
                    OtherMetrics = otherMetrics.GetValueOrDefault(npdId.Code(row), []),
                },
            };
            var mount = MountOf(directivity.Code(row));
            strayCurves.Remove(npdId.Code(row));
            AddNoise(Operation.Arrival, approachClass.Code(row));
            AddNoise(Operation.Departure, departureClass.Code(row));
            return aircraft;

            void AddNoise(Operation operation, string spectralClass)
            {
                if (
                    curves.TryGetValue(new(npdId.Code(row), Sel, operation), out var sel)
                    && curves.TryGetValue(new(npdId.Code(row), Lamax, operation), out var lamax)
                )
                {
                    aircraft.Noise[operation] = new(
                        sel,
                        lamax,
                        spectra.GetValueOrDefault(spectralClass)?.LevelsDb,
                        mount,
                        aircraft.IsJet
                    );
                }
            }
        }
    }

    /// <param name="parameter">Such as "CNT (LB)" or "CNT (% OF MAX STATIC THRUST)".</param>
    private static PowerUnit UnitOf(string parameter)
    {
        if (parameter.Contains("(LB", StringComparison.Ordinal))
        {
            return PowerUnit.Pounds;
        }

        bool isPercent = parameter.StartsWith("CNT", StringComparison.Ordinal) && parameter.Contains('%');
        return isPercent ? PowerUnit.PercentOfStaticThrust : PowerUnit.Other;
    }

    private static EngineMount MountOf(string directivity) =>
        directivity switch
        {
            "WING" => EngineMount.Wing,
            "FUSELAGE" => EngineMount.Fuselage,
            "PROP" or "PROPELLER" => EngineMount.Propeller,
            _ => throw new RowException(
                $"the lateral directivity {RowException.Quote(directivity)} is not Wing, Fuselage or Prop"
            ),
        };

    private static Dictionary<string, AnpAircraft> ById(List<AnpAircraft> fleet, AnpTable table)
    {
        if (fleet.GroupBy(aircraft => aircraft.Id).FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            throw Repeated(table, $"{repeated.Key} is listed twice");
        }

        return fleet.ToDictionary(aircraft => aircraft.Id);
    }

    private void ReadCurves(AnpTable table)
    {
        var id = table.Text(["npdid", .. AnpTable.AircraftId]);
        var metric = table.Text("noisemetric", "noisedescriptor");
        var operation = table.Operation();
        var power = table.Number(-1e4, 1e6, "powersetting");
        var levels = Array.ConvertAll(NpdTable.DistancesFt, feet => table.Number(-50, 170, $"l{feet}ft"));
        var all = table.Rows(Parse, skip: row =>
            UnusedMetrics.Contains(metric.Code(row)) && !IsSound(row) ? "a bad row of another metric" : null
        );
        var rows = all.FindAll(row => !UnusedMetrics.Contains(row.Key.Metric));
        foreach (var lone in rows.GroupBy(row => row.Key.Id).Where(engine => engine.Count() == 1))
        {
            strayCurves[lone.Key] = table.At(lone.First().Line);
        }

        Replace(rows.GroupBy(row => row.Key).ToDictionary(curve => curve.Key, curve => Assemble(curve, table)));
        foreach (var engine in all.GroupBy(row => row.Key.Id))
        {
            otherMetrics[engine.Key] =
            [
                .. engine
                    .Where(row => UnusedMetrics.Contains(row.Key.Metric))
                    .Select(row => new NpdRow(row.Key.Metric, row.Key.Operation, row.Power, row.LevelsDb)),
            ];
        }

        // A fault in a metric that is only carried over must not cost the release.
        bool IsSound(Row row)
        {
            try
            {
                Parse(row);
                return true;
            }
            catch (RowException)
            {
                return false;
            }
        }

        CurveRow Parse(Row row) =>
            new(
                new CurveKey(id.Required(row).ToUpperInvariant(), MetricOf(row), operation(row)),
                power.Required(row),
                Array.ConvertAll(levels, level => level.Required(row)),
                row.Line
            );

        string MetricOf(Row row) =>
            metric.Code(row) is Sel or Lamax || UnusedMetrics.Contains(metric.Code(row))
                ? metric.Code(row)
                : throw new RowException(
                    $"the noise metric {RowException.Quote(metric.Code(row))} is not SEL, LAmax, EPNL or PNLTM"
                );
    }

    private static NpdTable Assemble(IGrouping<CurveKey, CurveRow> rows, AnpTable table)
    {
        CurveRow[] ordered = [.. rows.OrderBy(row => row.Power)];
        if (ordered.DistinctBy(row => row.Power).Count() < ordered.Length)
        {
            var key = rows.Key;
            throw Repeated(table, $"({key.Id}, {key.Metric}, {key.Operation.Word()}) has a power setting twice");
        }

        return new([.. ordered.Select(row => row.Power)], [.. ordered.Select(row => row.LevelsDb)]);
    }

    private static Dictionary<string, SpectralClass> SpectralClasses(AnpTable table)
    {
        var id = table.Text("spectralclass");
        var description = table.OptionalText("description");
        var bands = FrequencyBands.NominalHz.Select(hz => table.Number(-100, 170, $"l{hz}hz")).ToArray();
        Dictionary<string, SpectralClass> classes = [];
        foreach (
            var row in table.Rows(row =>
                (
                    Id: id.Code(row),
                    Description: row[description.Index].ToString(),
                    Levels: Array.ConvertAll(bands, band => band.Required(row))
                )
            )
        )
        {
            if (
                !classes.TryAdd(row.Id, new(row.Description, row.Levels))
                && !classes[row.Id].LevelsDb.SequenceEqual(row.Levels)
            )
            {
                throw Repeated(table, $"spectral class {row.Id} is listed twice, with other levels");
            }
        }

        return classes;
    }

    private static InputException Repeated(AnpTable table, string cause) =>
        new(table.Place with { Line = 0 }, cause, "Keep one of the rows.");

    private sealed record SpectralClass(string Description, double[] LevelsDb);

    private sealed record CurveKey(string Id, string Metric, Operation Operation);

    private sealed record CurveRow(CurveKey Key, double Power, double[] LevelsDb, int Line);
}
