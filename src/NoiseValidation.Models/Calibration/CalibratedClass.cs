using NoiseValidation.Models.Classes;
using NoiseValidation.Models.Nrm;

namespace NoiseValidation.Models.Calibration;

/// <summary>A type as an NRM class of its own, with its former class's table and profiles, both calibrated.</summary>
/// <param name="RatedRpm">Its former class's, where that has one.</param>
internal sealed record CalibratedClass(
    ClassMember Member,
    SplitClass Before,
    NoiseTable After,
    IReadOnlyList<NrmProfile> Profiles,
    double? RatedRpm
)
{
    /// <summary>
    /// One for each class that the type is in. A class that is built from ANP has no table to adjust, and gives none.
    /// </summary>
    public static List<CalibratedClass> Of(NrmTables tables, NrmSettings settings, string type, Adjustment adjust)
    {
        List<CalibratedClass> classes = [];
        foreach (var member in tables.Members.Where(member => member.Type == type))
        {
            string former = tables.Codes.GetValueOrDefault(member.Class, member.Class);
            if (SplitClass.Of(tables, settings, former) is { } split)
            {
                string code = type + Adjustments.Suffix + (classes.Count == 0 ? "" : $"-{(char)('A' + classes.Count)}");
                double? ratedRpm = tables.RatedRpm.TryGetValue(former, out double rpm) ? rpm : null;
                classes.Add(Build(member with { Class = code }, split, ratedRpm, adjust));
            }

            // A row for all airlines hides those after it.
            if (member.Airlines.Count == 0)
            {
                break;
            }
        }

        return classes;
    }

    private static CalibratedClass Build(ClassMember member, SplitClass before, double? ratedRpm, Adjustment adjust)
    {
        var arrivals = adjust(Operation.Arrival, before.Table.Class, before.TablesOf(Operation.Arrival));
        var departures = adjust(Operation.Departure, before.Table.Class, before.TablesOf(Operation.Departure));
        var after = before.Joined(arrivals, departures) with { Class = member.Class };

        NrmProfile Changed(NrmProfile profile)
        {
            var changed = (profile.IsArrival ? arrivals : departures)
                is { Thrust: { } change, Source.Powers: { } allowed }
                ? profile.With(change, after, allowed)
                : profile;
            var number = ProfileNumber.Parse(profile.Name).GetValueOrDefault();
            return changed with { Name = (number with { Class = member.Class }).ToString() };
        }

        return new(member, before, after, [.. before.Profiles.Select(Changed)], ratedRpm);
    }
}
