using System.Text.RegularExpressions;
using NoiseValidation.Formats.Cells;
using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Monitors;

/// <summary>A row for each station and interval, or a row for each interval with a column for each station.</summary>
internal sealed partial class PlainLevels : IInputFormat<LevelBatch>
{
    private const double LowestDb = 1;
    private const double HighestDb = 160;
    private const string EmptyHint = "leave the cell empty where there is no level";

    public string Name => "plain";

    public IReadOnlyList<string> Columns { get; } = ["station", .. TimeFinder.Columns, "laeq_db", "overload"];

    public static NumberColumn Level(Source source, string column) =>
        source.Number(column, LowestDb, HighestDb, unit: Unit.Decibel) with
        {
            Hint = EmptyHint,
        };

    /// <param name="unit">Null if the column's name says nothing of it.</param>
    public static NumberColumn LevelAt(Source source, int index, Unit? unit) =>
        source.NumberAt(index, source.Table.Header.Names[index], LowestDb, HighestDb, unit) with
        {
            Hint = EmptyHint,
        };

    /// <summary>A level from each row. One in which the meter was overloaded is set aside.</summary>
    /// <param name="stampsEnd">What the format does, unless the settings say otherwise.</param>
    public static IEnumerable<LevelBatch> ByRow(
        Source source,
        TextColumn station,
        TimeColumn time,
        NumberColumn level,
        Func<Row, string?>? skip = null,
        bool stampsEnd = false
    )
    {
        var overloads = Overloads.In(source);
        return LevelIntervals.ToSeconds(source, source.Rows(Parse, skip), stampsEnd);

        StampedLevel Parse(Row row)
        {
            overloads.RequireNone(row);
            return new(station.Required(row), time.Read(row), level.Required(row), source.At(row));
        }
    }

    public bool Recognises(Source source) => source.HasTime && source.Has("laeq_db");

    public IEnumerable<LevelBatch> Read(Source source)
    {
        bool isLong = source.Has("laeq_db") || source.Has("station") || source.Options.Station is not null;
        return isLong ? Long(source) : Wide(source);
    }

    private static IEnumerable<LevelBatch> Long(Source source)
    {
        var station = source.Station();
        var time = source.PlainTime(TimeDetail.Second, station);
        var level = Level(source, "laeq_db");

        return ByRow(source, station, time, level);
    }

    private static IEnumerable<LevelBatch> Wide(Source source)
    {
        var time = source.PlainTime(TimeDetail.Second);
        string[] names = StationNames(source, time);
        if (names.Length == 0 || !names.All(CanBeStation))
        {
            // That layout's refusal names the column that is lacking.
            return Long(source);
        }

        source.Log.Note("each column is taken as a station");
        var stations = Array.ConvertAll(names, name => StationColumn.Named(source, name, others: names.Except([name])));
        return LevelIntervals.ToSeconds(source, ByColumn(source, time, stations));
    }

    private static string[] StationNames(Source source, TimeColumn time)
    {
        int date = source.Text("date", required: false).Index;
        bool IsOfStation(string name, int column) =>
            name.Length > 0 && column != date && !time.Columns.Contains(column) && !Overloads.IsMarker(source, column);
        return [.. source.Table.Header.Names.Where(IsOfStation)];
    }

    private static bool CanBeStation(string name) => !Metric().IsMatch(name) && name.All(RowException.IsPrintable);

    private static IEnumerable<StampedLevel> ByColumn(Source source, TimeColumn time, StationColumn[] stations)
    {
        foreach (var (row, stamp) in source.Rows(row => (Row: row, Stamp: time.Read(row))))
        {
            foreach (var station in stations)
            {
                if (LevelOrReject(source, station, row) is { } levelDb)
                {
                    yield return new(station.Level.Name, stamp, levelDb, source.At(row));
                }
            }
        }
    }

    /// <summary>One station's bad cell does not cost the others their second.</summary>
    private static double? LevelOrReject(Source source, StationColumn station, Row row)
    {
        try
        {
            station.Overloads.RequireNone(row);
            return station.Level.UnlessEmpty(row);
        }
        catch (RowException bad)
        {
            source.Log.Reject(source.At(row), bad.Message);
            return null;
        }
    }

    /// <summary>A column of one meter's levels, and not a station's name.</summary>
    [GeneratedRegex(@"^(L[ACZ]?[FSI]?(eq|max|min|peak|pk)|level|dB|SPL)", RegexOptions.IgnoreCase)]
    private static partial Regex Metric();

    private sealed record StationColumn(NumberColumn Level, Overloads Overloads)
    {
        /// <summary>A station's name can end in anything, so only decibels in it are taken for a unit.</summary>
        public static StationColumn Named(Source source, string name, IEnumerable<string> others)
        {
            int index = source.Text(name).Index;
            var title = source.Table.Header.Title(index);
            bool namesDecibels = title
                .Brackets.Append(title.Ending)
                .Any(text => text.StartsWith("dB", StringComparison.OrdinalIgnoreCase));
            return new(LevelAt(source, index, namesDecibels ? Unit.Decibel : null), Overloads.In(source, others));
        }
    }
}
