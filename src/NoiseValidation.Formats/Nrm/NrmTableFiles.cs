using NoiseValidation.Formats.Calibration;
using NoiseValidation.Formats.Files;
using NoiseValidation.Models.Classes;
using NoiseValidation.Models.Nrm;

namespace NoiseValidation.Formats.Nrm;

/// <summary>
/// The user's files of NRM classes, profiles and noise tables. What they hold replaces what is built in.
/// </summary>
/// <param name="Codes">The code of each weight category and noise class, as in 4/3 = 469.</param>
internal sealed record NrmTableFiles(
    IReadOnlyList<InputFile> Classes,
    IReadOnlyList<InputFile> Profiles,
    IReadOnlyList<InputFile> Noise,
    IReadOnlyDictionary<string, string> Codes
)
{
    public static NrmTableFiles None { get; } = new([], [], [], new Dictionary<string, string>());

    /// <summary>For each class, the thrust in its noise table that stands for 100 % N1.</summary>
    public IReadOnlyDictionary<string, double> RatedRpm { get; init; } = new Dictionary<string, double>();

    /// <summary>These go before the user's own classes, and may contradict them.</summary>
    public IReadOnlyList<InputFile> CalibratedClasses { get; init; } = [];

    /// <summary>The files beside the noise tables that say what a calibration was fitted on.</summary>
    public IReadOnlyList<InputFile> Calibrations { get; init; } = [];

    /// <summary>
    /// The full paths of the folders that the user's tables are in. A calibration among them must be whole.
    /// </summary>
    public IReadOnlyList<string> Folders { get; init; } = [];

    private static InputFile BuiltInClasses => BuiltInFile.Named("nrm-classes.csv");

    private static InputFile BuiltInProfiles => BuiltInFile.Named("nrm-profiles.csv");

    private static InputFile BuiltInNoise => BuiltInFile.Named("nrm-noise.csv");

    public NrmTables Load()
    {
        foreach (string folder in Folders)
        {
            new CalibrationFolder(folder).RequireWhole();
        }

        List<InputFile> calibrated =
        [
            .. Folders
                .Where(folder => new CalibrationFolder(folder).Names.Contains(CalibratedTypesFile.Name))
                .Reverse()
                .Select(folder =>
                    InputFile.At(
                        Path.Combine(folder, CalibratedTypesFile.Name),
                        $"{Path.GetFileName(folder)}/{CalibratedTypesFile.Name}"
                    )
                ),
        ];
        var codes = new Dictionary<string, string>(Codes);
        codes.TryAdd("4/3", "469");

        // The CFM56-3's.
        var ratedRpm = new Dictionary<string, double>(RatedRpm);
        ratedRpm.TryAdd("469", 5175);

        return new(
            [.. ClassFiles.Read(CalibratedClasses), .. ClassFiles.Read(Classes), .. ClassFiles.Read([BuiltInClasses])],
            codes,
            Merge(Profiles, BuiltInProfiles, ReadProfiles, profile =>
                ProfileNumber.Parse(profile.Name).GetValueOrDefault()
            ),
            Merge(Noise, BuiltInNoise, ReadNoise, table => table.Class),
            ratedRpm,
            [
                .. CalibratedClasses
                    .Concat(Classes)
                    .Append(BuiltInClasses)
                    .Select(file => file.AsSource("nrm classes")),
                .. Profiles.Append(BuiltInProfiles).Select(file => file.AsSource("nrm profiles")),
                .. Noise.Append(BuiltInNoise).Select(file => file.AsSource("nrm noise")),
                .. Calibrations.Concat(calibrated).Select(file => file.AsSource("nrm calibration")),
            ]
        )
        {
            FittedOn = [.. Calibrations.SelectMany(CalibrationFile.Read)],
            Calibrated = CalibratedTypesFile.Read(calibrated),
        };
    }

    private static IEnumerable<NrmProfile> ReadProfiles(InputFile file) =>
        PrintedLayout.Recognises(file) ? PrintedProfiles.Read(file) : CsvTables.Profiles(file);

    private static IEnumerable<NoiseTable> ReadNoise(InputFile file) =>
        PrintedLayout.Recognises(file) ? PrintedNoiseTables.Read(file) : CsvTables.Noise(file);

    /// <summary>The user's tables, each of which may be given once, and the built-in ones that they leave.</summary>
    private static Dictionary<TKey, T> Merge<TKey, T>(
        IReadOnlyList<InputFile> files,
        InputFile builtIn,
        Func<InputFile, IEnumerable<T>> read,
        Func<T, TKey> key
    )
        where TKey : notnull
    {
        Dictionary<TKey, T> merged = [];
        foreach (var file in files)
        {
            int before = merged.Count;
            foreach (var table in read(file))
            {
                if (!merged.TryAdd(key(table), table))
                {
                    throw file.Refusal($"{key(table)} is given more than once", "Keep the one that is meant.");
                }
            }

            if (merged.Count == before)
            {
                throw file.Refusal(
                    "it holds no table of the kind it is listed for",
                    "Check that profiles and noise tables are not swapped."
                );
            }
        }

        foreach (var table in read(builtIn))
        {
            merged.TryAdd(key(table), table);
        }

        return merged;
    }
}
