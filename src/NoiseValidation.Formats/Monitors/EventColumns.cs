using NoiseValidation.Formats.Aircraft;
using NoiseValidation.Formats.Cells;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Monitors;

/// <summary>The columns that every layout of an event list has, under that layout's names.</summary>
internal sealed class EventColumns(
    Source source,
    TextColumn station,
    TimeColumn time,
    string selName,
    string lamaxName,
    string typeName,
    string durationName
)
{
    private static readonly ValueRange UsualDurationS = new(2, 1000);

    private readonly NumberColumn sel = source.Number(selName, 20, 170) with
    {
        Hint = "a far larger number is probably energy, where the level in decibels is needed",
    };
    private readonly NumberColumn lamax = source.Number(lamaxName, 0, 160, required: false);
    private readonly TextColumn type = source.Text(typeName, required: false);
    private readonly NumberColumn duration = source.Number(durationName, 0, 86_400, required: false) with
    {
        Usual = UsualDurationS,
    };
    private readonly Overloads overloads = Overloads.OfEvents(source);

    /// <summary>What each type as written has come to so far. Many rows share a few.</summary>
    private readonly Dictionary<string, string> designators = [];

    public NoiseEvent Read(Row row, Func<Row, EventListing> listing) =>
        new()
        {
            Station = station.Required(row),
            Time = time.Read(row),
            SelDb = Sel(row),
            LamaxDb = UnlessZero(lamax.Optional(row)),
            DurationS = UnlessZero(duration.Optional(row)),
            Type = Designator(type.Code(row)),
            Flags = overloads.Mark(row) ? [EventFlag.Overload] : [],
            Window = source.Options.SelWindow,
            Listing = listing(row),
            Source = source.At(row),
        };

    /// <summary>Monitors write 0 for a value that they lack.</summary>
    private static double? UnlessZero(double? value) => value > 0 ? value : null;

    private double Sel(Row row) =>
        row[sel.Index] is "0"
            ? throw new RowException($"{selName} is 0, which stands for no value")
            : sel.Required(row);

    /// <summary>Empty where the text means no one type.</summary>
    private string Designator(string written)
    {
        if (designators.TryGetValue(written, out string? designator))
        {
            return designator;
        }

        // ZZZZ is ICAO's word for none.
        bool isNone = written is "" or "UNK" or "UNKN" or "ZZZZ";
        designator = isNone ? "" : AircraftTypes.Designator(written);
        if (designator is null)
        {
            source.Log.Note("aircraft types that cannot be read as one ICAO designator were not used");
        }

        return designators[written] = designator ?? "";
    }
}
