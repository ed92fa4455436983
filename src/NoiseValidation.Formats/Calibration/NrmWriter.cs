using NoiseValidation.Models.Calibration;
using static NoiseValidation.Formats.Calibration.TextFile;

namespace NoiseValidation.Formats.Calibration;

/// <summary>Writes calibrated classes as the three tables that [nrm] reads.</summary>
internal static class NrmWriter
{
    public const string Classes = "classes.csv";
    public const string Profiles = "profiles.csv";
    public const string Noise = "noise.csv";

    public static IReadOnlyList<string> Names { get; } = [Classes, Profiles, Noise];

    public static IEnumerable<TextFile> Write(IReadOnlyList<CalibratedClass> classes)
    {
        yield return Of(
            Classes,
            "type,class,airlines",
            classes.Select(each => Row(each.Member.Type, each.Member.Class, string.Join(' ', each.Member.Airlines)))
        );

        var points =
            from each in classes
            from profile in each.Profiles
            from point in profile.Points
            select Row(profile.Name, point.DistanceM, point.HeightM, profile.Unit, point.Thrust, point.SpeedMps);
        yield return Of(Profiles, "profile,distance_m,height_m,thrust_unit,thrust,speed_mps", points);

        var levels =
            from table in classes.Select(each => each.After)
            from thrust in table.Thrusts.Index()
            from distance in table.DistancesM.Index()
            select Row(
                table.Class,
                table.Shielded ? "yes" : "no",
                table.Unit,
                thrust.Item,
                distance.Item,
                Math.Round(table.LevelsDb[distance.Index][thrust.Index], 2)
            );
        yield return Of(Noise, "class,shielded,thrust_unit,thrust,distance_m,level_db", levels);
    }
}
