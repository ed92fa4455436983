using NoiseValidation.Models.Classes;
using NoiseValidation.Models.Nrm;

namespace NoiseValidation.Models.Calibration;

/// <summary>A type as an NRM class of its own, with its former class's profiles and a calibrated noise table.</summary>
/// <param name="RatedRpm">Its former class's, where that has one.</param>
internal sealed record CalibratedClass(
    ClassMember Member,
    NoiseTable Before,
    NoiseTable After,
    IReadOnlyList<NrmProfile> Profiles,
    double? RatedRpm
)
{
    /// <summary>
    /// One for each class that the type is in. A class that is built from ANP has no table to adjust, and gives none.
    /// </summary>
    /// <param name="lines">The type's, for one operation or both.</param>
    public static List<CalibratedClass> Of(
        NrmTables tables,
        NrmSettings settings,
        string type,
        IReadOnlyList<CalibrationLine> lines
    )
    {
        List<CalibratedClass> classes = [];
        foreach (var member in tables.Members.Where(member => member.Type == type))
        {
            string former = tables.Codes.GetValueOrDefault(member.Class, member.Class);
            if (tables.Noise.TryGetValue(former, out var table))
            {
                string code = classes.Count == 0 ? $"{type}-CAL" : $"{type}-CAL-{(char)('A' + classes.Count)}";
                var profiles = ProfilesOf(tables, settings, former, code);
                double? ratedRpm = tables.RatedRpm.TryGetValue(former, out double rpm) ? rpm : null;
                var adjusted = Adjusted(table, profiles, lines) with { Class = code };
                classes.Add(new(member with { Class = code }, table, adjusted, profiles, ratedRpm));
            }

            // A row for all airlines hides those after it.
            if (member.Airlines.Count == 0)
            {
                break;
            }
        }

        return classes;
    }

    private static List<NrmProfile> ProfilesOf(NrmTables tables, NrmSettings settings, string former, string code)
    {
        var profiles = tables
            .Profiles.Where(each => each.Key.Class == former)
            .Select(each => each.Value with { Name = (each.Key with { Class = code }).ToString() })
            .ToList();
        if (former == ProfileChoice.GlideClass && !profiles.Exists(profile => profile.IsArrival))
        {
            profiles.Add(
                NrmProfile.Glide(settings) with
                {
                    Name = new ProfileNumber(code, ProfileNumber.NormalApproach, 0).ToString(),
                }
            );
        }

        return profiles;
    }

    /// <summary>
    /// One table serves both operations. The arrivals' offsets go to its low thrusts and the departures' to its high
    /// ones, and they change over in the middle third between the thrusts that the two fly with.
    /// </summary>
    private static NoiseTable Adjusted(
        NoiseTable table,
        List<NrmProfile> profiles,
        IReadOnlyList<CalibrationLine> lines
    )
    {
        IEnumerable<double> Thrusts(bool arrival) =>
            profiles
                .Where(profile => profile.IsArrival == arrival)
                .SelectMany(profile => profile.Points)
                .Where(point => point.HeightM > 0)
                .Select(point => point.Thrust);

        double arrivalThrust = Thrusts(arrival: true).DefaultIfEmpty(table.Thrusts[0]).Max();
        double departureThrust = Thrusts(arrival: false).DefaultIfEmpty(table.Thrusts[^1]).Min();
        double third = Math.Abs(departureThrust - arrivalThrust) / 3;
        double from = Math.Round(Math.Min(arrivalThrust, departureThrust) + third, 2);
        double to = Math.Round(from + Math.Max(third, 0.01), 2);
        double[] thrusts =
            table.Unit == ThrustUnit.Index || table.Thrusts.Length == 1
                ? table.Thrusts
                : [.. table.Thrusts.Union([from, to]).Order()];
        double[] OffsetsDb(Operation operation) =>
            TableOffsets.At(table.DistancesM, lines.FirstOrDefault(line => line.Operation == operation));
        double[] arrivalDb = OffsetsDb(Operation.Arrival);
        double[] departureDb = OffsetsDb(Operation.Departure);
        double[][] levelsDb = new double[table.DistancesM.Length][];
        foreach (var (row, distanceM) in table.DistancesM.Index())
        {
            double LevelDb(double thrust) =>
                table.LevelDb(thrust, distanceM)
                + Interpolation.Between(
                    arrivalDb[row],
                    departureDb[row],
                    Math.Clamp((thrust - from) / (to - from), 0, 1)
                );

            // No table may grow louder with distance.
            levelsDb[row] =
            [
                .. thrusts.Select(
                    (thrust, column) =>
                        row == 0 ? LevelDb(thrust) : Math.Min(LevelDb(thrust), levelsDb[row - 1][column])
                ),
            ];
        }

        return new(table.Class, table.Unit, table.Shielded, thrusts, table.DistancesM, levelsDb);
    }
}
