using NoiseValidation.Acoustics.Ground;
using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Airports;

internal sealed class PlainStations : IInputFormat<Station>
{
    public string Name => "plain";

    public IReadOnlyList<string> Columns { get; } =
    ["station", "lat", "lon", "rd_x", "rd_y", "height_m", "elevation_m", "threshold_db", "ground", "from", "to"];

    public bool Recognises(Source source) => source.Has("station") && (source.Has("lat") || source.Has("rd_x"));

    public IEnumerable<Station> Read(Source source)
    {
        var name = source.Text("station");
        var position = source.Position();
        var height = source.Number("height_m", 0, 300);
        var elevation = source.Number("elevation_m", -500, 6000, required: false);
        var threshold = source.Number("threshold_db", 0, 130, required: false);
        var ground = source.Text("ground", required: false);
        var from = Dates(source, "from");
        var to = Dates(source, "to");
        return source.Rows(Parse);

        Station Parse(Row row)
        {
            string station = CheckedName(name.Required(row));
            string surface = CheckedGround(ground.Optional(row));
            var first = from(row);
            var last = to(row);
            if (first > last)
            {
                throw new RowException($"to ({last?.ToIso()}) is before from ({first?.ToIso()})");
            }

            return new(
                station,
                position(row),
                height.Required(row),
                elevation.UnlessEmpty(row),
                threshold.Optional(row),
                surface,
                source.At(row)
            )
            {
                From = first,
                To = last,
            };
        }
    }

    /// <summary>
    /// A date that cannot be read costs its row, since without it the position would hold for other days.
    /// </summary>
    private static Func<Row, DateOnly?> Dates(Source source, string column)
    {
        if (!source.Has(column))
        {
            return _ => null;
        }

        int index = source.Text(column).Index;
        var dates = source.Time(column, TimeDetail.Day);
        return row =>
        {
            // Databases write the year 9999 for "until further notice".
            if (CellText.IsMissing(row[index]) || row[index].Contains("9999", StringComparison.Ordinal))
            {
                return null;
            }

            if (TimeText.Parse(row[index]) is { SecondOfDay: > 0 })
            {
                source.Log.Note($"the time of day in {column} was not used: a position holds for whole days");
            }

            return dates.ReadDate(row);
        };
    }

    private static string CheckedName(string name)
    {
        if (name.Equals(Pooled.All, StringComparison.OrdinalIgnoreCase))
        {
            throw new RowException($"a station cannot be called '{Pooled.All}', which stands for the pooled stations");
        }

        return name;
    }

    private static string CheckedGround(string ground)
    {
        if (ground.Length > 0 && GroundSurface.Parse(ground) is null)
        {
            throw new RowException($"ground {RowException.Quote(ground)} is not {GroundSurface.Choices}");
        }

        return ground.ToLowerInvariant();
    }
}
