using NoiseValidation.Models.Classes;
using NoiseValidation.Models.Nrm;
using NoiseValidation.Results.Calibration;

namespace NoiseValidation.Models.Calibration;

/// <summary>
/// An NRM class whose one table is divided between its operations: the low thrusts serve arrivals, and the high ones
/// departures. They change over in the middle third between the thrusts that the two fly with.
/// </summary>
internal sealed class SplitClass
{
    private readonly Extent changeOver;

    private SplitClass(NoiseTable table, List<NrmProfile> profiles)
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
        changeOver = new(from, Math.Round(from + Math.Max(third, 0.01), 2));
        double[] thrusts = IsExact(table)
            ? table.Thrusts
            : [.. table.Thrusts.Union([changeOver.Low, changeOver.High]).Order()];
        double[][] levelsDb = Array.ConvertAll(table.DistancesM, distanceM =>
            Array.ConvertAll(thrusts, thrust => table.LevelDb(thrust, distanceM))
        );
        Table = table with { Thrusts = thrusts, LevelsDb = levelsDb };
        Profiles = profiles;
    }

    /// <summary>With the two thrusts between which it changes over.</summary>
    public NoiseTable Table { get; }

    public IReadOnlyList<NrmProfile> Profiles { get; }

    /// <summary>Null for a class that is built from ANP, and so has no table of its own.</summary>
    public static SplitClass? Of(NrmTables tables, NrmSettings settings, string name)
    {
        if (!tables.Noise.TryGetValue(name, out var table))
        {
            return null;
        }

        var profiles = tables
            .Profiles.Where(each => each.Key.Class == name)
            .Select(each => each.Value with { Name = each.Key.ToString() })
            .ToList();
        if (name == ProfileChoice.GlideClass && !profiles.Exists(profile => profile.IsArrival))
        {
            profiles.Add(
                NrmProfile.Glide(settings) with
                {
                    Name = new ProfileNumber(name, ProfileNumber.NormalApproach, 0).ToString(),
                }
            );
        }

        return new(table, profiles);
    }

    public ClassTables TablesOf(Operation operation)
    {
        Extent own =
            operation == Operation.Arrival
                ? new(Table.Thrusts[0], changeOver.Low)
                : new(changeOver.High, Table.Thrusts[^1]);
        bool canMove = !IsExact(Table) && ThrustChange.CanBeMadeIn(Table, own);
        return new(Method.Nrm, Table, Lamax: null, canMove ? own : null);
    }

    /// <summary>The table with each operation's offsets on its own side. A null has none.</summary>
    public NoiseTable Joined(AdjustedTables? arrivals, AdjustedTables? departures)
    {
        double[] OffsetsAt(double thrust, int row)
        {
            double share = Math.Clamp((thrust - changeOver.Low) / (changeOver.High - changeOver.Low), 0, 1);
            return
            [
                .. Table.DistancesM.Select(
                    (_, column) =>
                        Interpolation.Between(
                            arrivals?.SelDb[row][column] ?? 0,
                            departures?.SelDb[row][column] ?? 0,
                            share
                        )
                ),
            ];
        }

        // Where the two sides would cross, the departures' stays.
        int firstOfDepartures = Math.Min(
            Table.Thrusts.Count(thrust => thrust < changeOver.High),
            Table.Thrusts.Length - 1
        );
        int anchor = departures is null ? 0 : firstOfDepartures;
        return Table.Plus(
            PhysicalOffsets.Of(Table, Metric.Lamax, [.. Table.Thrusts.Select(OffsetsAt)], (anchor, Column: 0))
        );
    }

    /// <summary>Whether the table has no levels between its thrusts.</summary>
    private static bool IsExact(NoiseTable table) => table.Unit == ThrustUnit.Index || table.Thrusts.Length == 1;
}
