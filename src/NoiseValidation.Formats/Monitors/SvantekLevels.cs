using NoiseValidation.Formats.Cells;
using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Monitors;

/// <summary>
/// The logger results that Svantek's software exports. The header runs over up to three rows: the profile, the
/// quantity, and the time or band. "(TH)" marks the time history, and "(SR)" the summary results.
/// </summary>
internal sealed class SvantekLevels : IInputFormat<LevelBatch>
{
    private static readonly string[] TimeNames = ["Start date & time", "Date & time"];

    public string Name => "svantek";

    public IReadOnlyList<string> Columns { get; } = [.. TimeNames, "LAeq"];

    public static bool IsItsHeader(Header header) => TimeName(header) is not null && LevelColumns(header).Length > 0;

    public bool Recognises(Source source) => IsItsHeader(source.Table.Header);

    public IEnumerable<LevelBatch> Read(Source source)
    {
        var station = source.Station();
        var time = source.Time(TimeName(source.Table.Header) ?? TimeNames[^1], TimeDetail.Second);
        var level = Level(source);
        return PlainLevels.ByRow(source, station, time, level);
    }

    /// <summary>Finds the time's column by its very spelling, since other meters have a "Date/Time".</summary>
    private static string? TimeName(Header header) =>
        Array.Find(TimeNames, name => header.Names.Contains(name, StringComparer.OrdinalIgnoreCase));

    /// <summary>Those of the time history, if it has any.</summary>
    private static int[] LevelColumns(Header header)
    {
        int[] levels =
        [
            .. Enumerable.Range(0, header.Names.Count).Where(column => header.Title(column).Stem == "laeq"),
        ];
        int[] logged = Array.FindAll(levels, column => header.Title(column).Brackets.Contains("TH"));
        return logged.Length > 0 ? logged : levels;
    }

    private static NumberColumn Level(Source source)
    {
        var header = source.Table.Header;
        int[] columns = LevelColumns(header);
        if (columns.Length == 0)
        {
            return PlainLevels.Level(source, "LAeq (TH) [dB]");
        }

        string first = header.Names[columns[0]];
        if (columns.Any(column => header.Names[column] != first))
        {
            throw new InputException(
                header.Place,
                "it has the LAeq of more than one channel or profile",
                $"Name the one that is meant: columns = {{ time = \"{TimeName(header)}\", laeq_db = \"{first}\" }}."
            );
        }

        if (columns.Length > 1)
        {
            source.Log.Note($"of {columns.Length} columns called '{first}', the first was used");
        }

        source.Use(columns[0]);
        return PlainLevels.LevelAt(source, columns[0], Unit.Decibel);
    }
}
