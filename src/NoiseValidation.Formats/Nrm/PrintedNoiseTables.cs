using NoiseValidation.Formats.Files;
using NoiseValidation.Models.Nrm;

namespace NoiseValidation.Formats.Nrm;

/// <summary>
/// Noise tables as Hooijmeijer's figure 3.4 prints one: a row of thrusts, and then rows of lg s, s and the levels.
/// </summary>
internal static class PrintedNoiseTables
{
    /// <summary>The tolerance for a logarithm that is printed with two decimals.</summary>
    private const double LogTolerance = 0.005;

    public static IEnumerable<NoiseTable> Read(InputFile file) =>
        PrintedLayout.Read(file).Where(table => table.Field("klasse") is null).Select(Assemble);

    private static NoiseTable Assemble(PrintedLayout table)
    {
        bool shielded = table.Field("afscherm") switch
        {
            "wel" => true,
            "geen" or "niet" => false,
            _ => throw new InputException(
                table.Place,
                "the table does not say whether the engines are shielded",
                "Add a line 'Afscherming : wel' or 'Afscherming : geen'."
            ),
        };
        double[] thrusts = table.Rows.Count > 0 ? table.Rows[0].Numbers : [];
        List<NoiseCell> cells = [];

        // A row of one number is a page number.
        foreach (var (numbers, place) in table.Rows.Skip(1).Where(row => row.Numbers.Length > 1))
        {
            double distanceM = numbers[1];
            double[] levelsDb = numbers[2..];
            bool logAgrees = Math.Abs(numbers[0] - Math.Log10(distanceM)) < LogTolerance;
            if (levelsDb.Length != thrusts.Length || !logAgrees)
            {
                throw new InputException(
                    place,
                    $"the row is not lg s, s and {thrusts.Length} levels",
                    "Correct the misprint."
                );
            }

            cells.AddRange(thrusts.Zip(levelsDb, (thrust, levelDb) => new NoiseCell(thrust, distanceM, levelDb)));
        }

        return TableAssembly.Noise(new NoiseHeading(table.Class, table.Unit, shielded), cells, table.Place);
    }
}
