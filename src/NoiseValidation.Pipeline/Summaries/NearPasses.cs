using NoiseValidation.Analysis.Findings.League;
using NoiseValidation.Analysis.Findings.Monitors;
using NoiseValidation.Pipeline.Days;
using NoiseValidation.Pipeline.Modelling;

namespace NoiseValidation.Pipeline.Summaries;

/// <summary>A flight at a station, or an event without one.</summary>
/// <param name="SelDb">Null for a pass that gave no event.</param>
/// <param name="HasPage">Whether it is a pass with an event, which <c>event</c> can show.</param>
internal sealed record NearPass(
    double Time,
    string Station,
    FlightDetails Flight,
    double? SelDb,
    double? LamaxDb,
    bool HasPage
);

/// <summary>Finds what was heard, or flew by, nearest to a time.</summary>
internal sealed class NearPasses(Study study)
{
    /// <summary>A type's scatter at a station needs this many events.</summary>
    private const int FewestEvents = 5;

    /// <summary>
    /// A level is unusual this many standard deviations from its type's mean, which one in twenty is.
    /// </summary>
    private const double UnusualSds = 2;

    private readonly ModelCatalog catalog = new(study.Settings with { Models = [] }, new(folder: null));

    /// <summary>By station, operation and type, from the last run's summary.</summary>
    private Dictionary<(string Station, string Operation, string Type), (double MeanDb, double SdDb)> Usual =>
        field ??= ReadUsual();

    /// <param name="station">Null for any.</param>
    /// <returns>In order of time.</returns>
    public List<NearPass> Around(double time, string? station, int count)
    {
        var nearest = study
            .Around(study.Calendar.DayOf(time))
            .SelectMany(On)
            .Where(pass => station?.Equals(pass.Station, StringComparison.OrdinalIgnoreCase) ?? true)
            .OrderBy(pass => Math.Abs(pass.Time - time))
            .DistinctBy(pass => (pass.Station, pass.Time));
        return [.. nearest.Take(count).OrderBy(pass => pass.Time)];
    }

    /// <summary>How its SEL lies among those of its type and operation at that station.</summary>
    public string HowUnusual(NearPass pass)
    {
        if (pass.SelDb is not { } selDb)
        {
            return "no event";
        }

        if (!Usual.TryGetValue((pass.Station, pass.Flight.Operation.Word(), pass.Flight.Type), out var usual))
        {
            return "too few of its type to tell";
        }

        double overDb = selDb - usual.MeanDb;
        string verdict =
            Math.Abs(overDb) <= UnusualSds * usual.SdDb ? "usual" : $"unusually {(overDb > 0 ? "loud" : "quiet")}";
        return $"{verdict}: {overDb:+0.0;-0.0} dB on its type's {usual.MeanDb:0.0} +/- {usual.SdDb:0.0} here";
    }

    /// <summary>Passes come first, so that an event with a page is listed as such.</summary>
    private IEnumerable<NearPass> On(DateOnly day)
    {
        var stored = study.Store.Days;
        var passes = stored
            .PassRows(day)
            .Where(pass => pass.EventTime is not null || pass.DistanceM <= StationDays.NearM);
        var events = new DayInputs(study, catalog, day).Measured().Invoke();
        return
        [
            .. passes.Select(pass => new NearPass(
                pass.EventTime ?? pass.HeardTime,
                pass.Station,
                pass.Details(),
                pass.SelDb,
                pass.LamaxDb,
                HasPage: pass.EventTime is not null
            )),
            .. events.Select(each => new NearPass(
                each.Event.Time,
                each.Event.Station,
                each.Flight,
                each.Event.SelDb,
                each.Event.LamaxDb,
                HasPage: false
            )),
        ];
    }

    private Dictionary<(string, string, string), (double, double)> ReadUsual()
    {
        Dictionary<(string, string, string), (double, double)> usual = [];
        var layout = RowLayout.Of(typeof(TypeLevel));
        study.Store.Views.Read(new(layout.View, layout), table =>
        {
            var index = table.Columns.Index().ToDictionary(column => column.Item.Name, column => column.Index);
            foreach (var row in table.Rows.Where(row => row[index["n"]].Number >= FewestEvents))
            {
                string Text(string column) => row[index[column]].Text ?? "";
                usual[(Text("station"), Text("operation"), Text("type"))] = (
                    row[index["mean_sel_db"]].Number ?? 0,
                    row[index["sel_sd_db"]].Number ?? 0
                );
            }
        });
        return usual;
    }
}
