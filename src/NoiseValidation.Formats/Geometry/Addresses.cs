using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Formats.Tables;

namespace NoiseValidation.Formats.Geometry;

/// <param name="Residents">Null where the table withholds them.</param>
internal readonly record struct Address(GeoPoint Position, double? Residents);

/// <summary>A table of where people live.</summary>
internal static class Addresses
{
    /// <summary>Statistics offices write a number from here down, such as -99997, for one that they withhold.</summary>
    private const double MissingMark = -999;

    private static readonly string[] ResidentsNames = ["residents", "people", "population", "inhabitants", "inwoners"];

    /// <summary>A bad row is an error, since leaving it out would leave its people out.</summary>
    public static IEnumerable<Address> Read(InputFile file)
    {
        foreach (var part in file.Unpacked())
        {
            var source = Source.Strict(part, ["lat", "lon", "rd_x", "rd_y", .. ResidentsNames]);
            var position = source.Position();
            var residents = source.Number(Array.Find(ResidentsNames, source.Has) ?? ResidentsNames[0], 0, 1e6);
            var orMarked = residents with { Min = double.MinValue };
            double? ResidentsIn(Row row) =>
                residents.Cell(row).StartsWith('-') && orMarked.Required(row) <= MissingMark
                    ? null
                    : residents.Required(row);

            foreach (var address in source.Rows(row => new Address(position(row), ResidentsIn(row))))
            {
                yield return address;
            }
        }
    }
}
