using ExcelDataReader;
using NoiseValidation.Formats.Files;

namespace NoiseValidation.Formats.Tables;

/// <summary>One sheet of an Excel workbook: the one that is asked for, or else the only one with the columns.</summary>
internal sealed class WorkbookTable : ITable
{
    private const int MostSheetsNamed = 20;

    private readonly InputFile file;
    private readonly Sheet sheet;

    public WorkbookTable(InputFile file, string? wanted, HashSet<string> knownKeys)
    {
        this.file = file;
        CountsDaysFrom1904 = Guarded(file, () => DateSystem1904.IsUsedBy(file));
        if (CountsDaysFrom1904 && Archives.IsZip(file))
        {
            this.file = Guarded(file, () => DateSystem1904.WithPlainFlag(file));
        }

        var sheets = OfEachSheet(this.file, (reader, index) => Survey(reader, index, knownKeys));
        sheet = Choose(sheets, wanted);
    }

    public Header Header => sheet.Header;

    public bool CountsDaysFrom1904 { get; }

    /// <summary>Its numbers are written with a point. One that was typed as text may still have a comma.</summary>
    public char? DecimalMark => '.';

    /// <summary>After unpacking, a zip can only be .xlsx. The other signature is that of .xls.</summary>
    public static bool Recognises(InputFile file) => Archives.IsZip(file) || file.Head is [0xd0, 0xcf, 0x11, 0xe0, ..];

    public static List<string> SheetNames(InputFile file) => OfEachSheet(file, (reader, _) => reader.Name);

    public IEnumerable<Row> Rows()
    {
        using var reader = Open(file);
        for (int i = 0; i < sheet.Index; i++)
        {
            Guarded(file, reader.NextResult);
        }

        foreach (var row in Rows(reader).Where(row => row.Line > Header.Place.Line))
        {
            yield return row;
        }
    }

    /// <param name="read">Takes the reader at a sheet, and that sheet's index.</param>
    private static List<T> OfEachSheet<T>(InputFile file, Func<IExcelDataReader, int, T> read)
    {
        List<T> results = [];
        using var reader = Open(file);
        do
        {
            results.Add(read(reader, results.Count));
        } while (Guarded(file, reader.NextResult));

        return results;
    }

    private Sheet Survey(IExcelDataReader reader, int index, HashSet<string> knownKeys)
    {
        var search = new HeaderSearch(file.Line(), knownKeys);
        foreach (var row in Rows(reader).Take(InputLimits.LastHeaderLine + 1).Where(row => !row.IsBlank))
        {
            search.Add(row);
        }

        return search.Best(InputLimits.LastHeaderLine) is { } header
            ? new(index, reader.Name, header, header.KnownNames)
            : new(index, reader.Name, new Header([], file.Line()), Score: -1);
    }

    private Sheet Choose(List<Sheet> sheets, string? wanted)
    {
        int bestScore = sheets.Max(each => each.Score);
        var fitting = wanted is null
            ? sheets.FindAll(each => each.Score == bestScore)
            : sheets.FindAll(each => each.Name.Trim().Equals(wanted, StringComparison.OrdinalIgnoreCase));
        return fitting switch
        {
            [var only] => only,
            [] => throw AskForSheet($"it has no sheet '{wanted}'", sheets),
            _ => throw AskForSheet("more than one of its sheets could be meant", fitting),
        };
    }

    private InputException AskForSheet(string cause, List<Sheet> choices)
    {
        string names = string.Join("\", \"", choices.Take(MostSheetsNamed).Select(each => each.Name));
        return file.Refusal(
            cause,
            $"Set sheet for this input to one of \"{names}\".",
            new SettingRequest(InputSetting.Sheet, Example: choices[0].Name)
        );
    }

    private static T Guarded<T>(InputFile file, Func<T> read) => TypedCells.Guarded(file, "a workbook", read);

    private static IExcelDataReader Open(InputFile file)
    {
        // This comes first, since it registers the code pages that the configuration's constructor needs.
        var legacy = TextDecoding.Named("windows-1252");
        var configuration = new ExcelReaderConfiguration { FallbackEncoding = legacy };
        return Guarded(file, () => ExcelReaderFactory.CreateReader(file.OpenSeekable(), configuration));
    }

    private IEnumerable<Row> Rows(IExcelDataReader reader)
    {
        var row = new Row();
        for (int line = 1; line <= InputLimits.SheetRows && Guarded(file, reader.Read); line++)
        {
            row.Start(line);
            for (int i = 0; i < Math.Min(reader.FieldCount, InputLimits.Columns); i++)
            {
                row.Add(TypedCells.Text(reader.GetValue(i)));
            }

            yield return row;
        }
    }

    /// <param name="Score">How many known columns its header names; -1 if the sheet is empty.</param>
    private sealed record Sheet(int Index, string Name, Header Header, int Score);
}
