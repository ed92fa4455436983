using System.Text.RegularExpressions;
using NoiseValidation.Formats.Calibration;
using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Notation;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Anp;

/// <summary>One release of the ANP database.</summary>
/// <param name="Path">Of a folder, of the zip as downloaded, or of a workbook with a sheet for each table.</param>
/// <param name="Name">What messages and the report call it.</param>
internal sealed partial record AnpRelease(string Path, string Name)
{
    // The tables that a calibrated release has besides.
    public const string Types = "typeassignments";
    public const string Calibration = "calibration";
    public const string CalibratedTypes = "calibratedtypes";

    /// <summary>A file this short is taken as a table that is not there.</summary>
    private const int MostBytesOfEmptyTable = 4;

    /// <summary>Excel cuts a sheet's name off here.</summary>
    private const int LongestSheetName = 31;

    private static readonly string[] Endings = [".csv", ".xlsx", ".xls"];

    /// <summary>How each table's name ends, once it is in lower case and has only letters and digits.</summary>
    private static readonly string[] Tables =
    [
        AnpNoise.Aircraft,
        AnpNoise.Npd,
        AnpNoise.Spectra,
        AnpPerformance.FixedPoints,
        AnpPerformance.DepartureSteps,
        AnpPerformance.ApproachSteps,
        AnpPerformance.Aerodynamics,
        AnpPerformance.Jets,
        AnpPerformance.Propellers,
        AnpPerformance.Weights,
        AnpPerformance.ThrustChanges,
        Types,
        Calibration,
        CalibratedTypes,
    ];

    /// <summary>Named by the last part of its path.</summary>
    public static AnpRelease At(string path)
    {
        string fullPath = System.IO.Path.GetFullPath(path);
        return new(fullPath, System.IO.Path.GetFileName(System.IO.Path.TrimEndingDirectorySeparator(fullPath)));
    }

    /// <summary>Whether a file has the name of a release's noise tables.</summary>
    public static bool IsNpdFile(string path) =>
        HasTableEnding(path) && TableNamed(System.IO.Path.GetFileNameWithoutExtension(path)) == AnpNoise.Npd;

    /// <param name="sources">Each file that is read is added.</param>
    public Dictionary<string, AnpTable> ReadTables(List<SourceFile> sources)
    {
        Dictionary<string, AnpTable> tables = [];
        foreach (var file in Files().Where(file => HasTableEnding(file.Name)))
        {
            var held = TablesIn(file);
            if (held.Count == 0)
            {
                continue;
            }

            // A file inside an archive is valid only until the next is reached.
            byte[] bytes = BytesOf(file);
            var copy = new InputFile(file.Name, () => new MemoryStream(bytes));
            sources.Add(file.AsSource("anp"));
            foreach (var (table, sheet) in held)
            {
                if (bytes.Length > MostBytesOfEmptyTable && !tables.TryAdd(table, new AnpTable(copy, sheet)))
                {
                    throw file.Refusal(
                        $"the same table is also in {tables[table].Place.File}",
                        "Keep each release of the ANP database in a folder of its own, and name the folders oldest first."
                    );
                }
            }
        }

        return tables.ContainsKey(AnpNoise.Aircraft)
            ? tables
            : throw new InputException(new SourceLine(Name, 0), "it has no Aircraft.csv", AnpFiles.WhereToGet);
    }

    public static bool HasTableEnding(string name) =>
        Endings.Any(ending => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    /// <summary>Which of the <see cref="Tables"/> a file or a sheet is, if any.</summary>
    private static string? TableNamed(string name)
    {
        string key = Version().Replace(CellText.Key(name), "");
        return Array.Find(Tables, table => key.EndsWith(table, StringComparison.Ordinal));
    }

    private static string? TableOfSheet(string name)
    {
        string start = CellText.Key(name).Replace("default", "", StringComparison.Ordinal);
        bool IsCutOff(string table) =>
            name.Length == LongestSheetName && start.Length > 0 && table.StartsWith(start, StringComparison.Ordinal);
        return TableNamed(name) ?? Array.Find(Tables, IsCutOff);
    }

    /// <summary>A workbook is a whole release if it has the aircraft and their noise as sheets.</summary>
    private static List<(string Table, string? Sheet)> TablesIn(InputFile file)
    {
        if (TableNamed(file.Stem) is { } named)
        {
            return [(named, null)];
        }

        List<(string Table, string? Sheet)> sheets = [];
        foreach (string sheet in WorkbookTable.Recognises(file) ? WorkbookTable.SheetNames(file) : [])
        {
            if (TableOfSheet(sheet) is { } table)
            {
                sheets.Add((table, sheet.Trim()));
            }
        }

        return
            sheets.Exists(each => each.Table == AnpNoise.Aircraft) && sheets.Exists(each => each.Table == AnpNoise.Npd)
            ? sheets
            : [];
    }

    /// <summary>Text is recoded as UTF-8.</summary>
    private static byte[] BytesOf(InputFile file) =>
        WorkbookTable.Recognises(file)
            ? file.CopyInMemory().ToArray()
            : System.Text.Encoding.UTF8.GetBytes(TextDecoding.ReadAll(file));

    /// <summary>Not a hidden file, or a spreadsheet's lock.</summary>
    private static bool IsVisible(string path) => System.IO.Path.GetFileName(path) is not ['.' or '~', ..];

    /// <summary>The version that ends a name, as in Aircraft_v6.3.</summary>
    [GeneratedRegex("v?[0-9]+$")]
    private static partial Regex Version();

    private IEnumerable<InputFile> Files()
    {
        if (Directory.Exists(Path))
        {
            string folder = TablesFolder();
            new CalibrationFolder(folder).RequireWhole();
            return Directory.GetFiles(folder).Order(StringComparer.Ordinal).Where(IsVisible).Select(Named);
        }

        if (File.Exists(Path))
        {
            return InputFile.At(Path, Name).Unpacked();
        }

        throw new InputException(new SourceLine(Name, 0), "there is no such folder or file", AnpFiles.WhereToGet);
    }

    /// <summary>The folder itself, or else its only subfolder, as unpacking the download gives.</summary>
    public string TablesFolder() =>
        !Directory.EnumerateFiles(Path).Any(HasTableEnding) && Directory.GetDirectories(Path) is [var only]
            ? only
            : Path;

    private InputFile Named(string path)
    {
        string relative = System.IO.Path.GetRelativePath(Path, path).Replace('\\', '/');
        return InputFile.At(path, $"{Name.TrimEnd('/', '\\')}/{relative}");
    }
}
