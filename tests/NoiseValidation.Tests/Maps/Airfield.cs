using System.Globalization;

namespace NoiseValidation.Tests.Maps;

/// <summary>The runway and stations of <see cref="Campaign.Small"/>, with whatever traffic a test gives it.</summary>
internal sealed class Airfield : IDisposable
{
    /// <summary>The start of 2025-06-02 in UTC.</summary>
    public const double Midnight = Campaign.Noon - 43_200;
    public const double HourS = 3600;
    public const double DayS = 86_400;

    private readonly List<string> fixes = [];
    private readonly List<string> events = [];
    private int flights;

    public Airfield(string zone = "UTC", string extra = "")
    {
        Campaign = Campaign.Small(days: 0, $"models = {{ run = [\"nrm-track\"] }}\n{extra}");
        Campaign.Files.Edit("pipeline.toml", text =>
            text.Replace("\"UTC\"", $"\"{zone}\"").Replace("{ kind = \"weather\", path = \"weather/*.csv\" },", "")
        );
    }

    public Campaign Campaign { get; }

    /// <summary>The level at station A of one B738 by day, in one day.</summary>
    public static double OneFlightDb => Lone.Value;

    private static Lazy<double> Lone { get; } =
        new(() =>
        {
            using var field = new Airfield().Fly(Campaign.Noon);
            return field.LevelAtA().Number("level_db");
        });

    /// <summary>A departure to the east, which station A measures at 85 dB.</summary>
    /// <param name="asideM">How far north of the runway it flies. Station A measures only those that fly over it.</param>
    /// <param name="seenFromS">When its track starts, after the start of roll.</param>
    public Airfield Fly(
        double start,
        string type = "B738",
        double asideM = 0,
        double seenFromS = 0,
        bool isHeard = true
    )
    {
        flights++;
        for (double seconds = seenFromS; seconds < 240; seconds += 8)
        {
            var position = Scene.Departure(seconds) + new Point3(0, asideM, 0);
            fixes.Add(
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"F{flights},{type},{UnixTime.ToIso(start + seconds)},{Scene.Text(position)},{position.Z:F1}"
                )
            );
        }

        return isHeard && asideM == 0 ? Hear(start + 96) : this;
    }

    public Airfield FlyEach(IEnumerable<double> starts, string type = "B738") =>
        starts.Aggregate(this, (field, start) => field.Fly(start, type));

    public Airfield Hear(double time)
    {
        events.Add($"A,{UnixTime.ToIso(time)},85");
        return this;
    }

    public Campaign Written()
    {
        Campaign.Files.Write("tracks/1.csv", string.Join('\n', ["flight,type,time,lat,lon,altitude_m", .. fixes]));
        Campaign.Files.Write("events/1.csv", string.Join('\n', ["station,time,sel_db", .. events]));
        return Campaign;
    }

    public Outcome Map(params string[] more) =>
        Tool.Run(["contours", Written().Pipeline, .. Campaign.Store, "--model", "nrm-track", .. more]);

    public Outcome AtStations(params string[] more) => Map(["--at", Campaign.Files["stations.csv"], .. more]);

    public CsvRow LevelAtA(params string[] more) => AtStations(more).Succeeded().Rows[0];

    public CsvRow ExposureAtA() => Written().Ran().Rows("exposure").Single(row => row["station"] == "A");

    public void Dispose() => Campaign.Dispose();
}
