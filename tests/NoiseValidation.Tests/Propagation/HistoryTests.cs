using NoiseValidation.Acoustics.Atmosphere;
using NoiseValidation.Acoustics.Spectra;

namespace NoiseValidation.Tests.Propagation;

public sealed class HistoryTests : IDisposable
{
    private readonly Scratch files = new();

    [Theory]
    [InlineData("ray")]
    [InlineData("closedform")]
    [InlineData("hybrid")]
    public void AHistorysEnergySumsToTheSelAndItsBandsToItsLevel(string method)
    {
        var levels = Predict(method, "under,5000,0,1.2\naside,5000,400,1.2", "--history", files["history.csv"])
            .Succeeded()
            .Rows;

        var history = CsvRow.Load(files["history.csv"]).ToLookup(row => row["receiver"]);
        Assert.Equal(2, history.Count);
        foreach (var level in levels)
        {
            List<CsvRow> rows = [.. history[level["receiver"]]];
            double stepS = rows[1].Number("time_s") - rows[0].Number("time_s");
            Assert.Equal(
                level.Number("sel_db"),
                10 * Math.Log10(rows.Sum(row => stepS * Math.Pow(10, row.Number("la_db") / 10))),
                0.01
            );

            var loudest = rows.OrderBy(row => row.Number("la_db")).Last();
            double weighted = FrequencyBands.NominalHz.Sum(hz =>
                Math.Pow(10, (loudest.Number($"band_{hz}_db") + FrequencyBands.AWeightingDb(hz)) / 10)
            );
            Assert.Equal(loudest.Number("la_db"), 10 * Math.Log10(weighted), 0.1);
            Assert.Equal(level.Number("lamax_db"), loudest.Number("la_db"), 0.1);
        }
    }

    [Fact]
    public void AGradientThatBendsSoundUpCastsAShadowOnEverySide()
    {
        double[] SelsDb(string gradient) =>
            [
                .. Predict("ray", "left,1000,1500,1.2\nright,1000,-1500,1.2", "--gradient", gradient)
                    .Succeeded()
                    .Rows.Select(row => row.Number("sel_db")),
            ];

        var (up, none, down) = (SelsDb("-0.1"), SelsDb("0"), SelsDb("0.1"));

        Assert.Equal(up[0], up[1], 0.001);
        Assert.True(up[0] < none[0] - 1 && none[0] < down[0], $"{up[0]} {none[0]} {down[0]}");
    }

    [Fact]
    public void AGradientAddsToTheWindsProfile()
    {
        var windy = SurfaceLayer.Neutral(288, new(5, 0, 0), roughnessM: 0.1);
        double SpeedAt(LayeredAtmosphere air, double heightM) => air.Along(new(1, 0, 0)).EffectiveMps(heightM);

        Assert.All((double[])[0, 3, 55, 300, 2000], heightM =>
            Assert.Equal(
                0.05 * Math.Min(heightM, 300),
                SpeedAt(windy.WithGradient(0.05, topM: 300), heightM) - SpeedAt(windy, heightM),
                0.01
            )
        );
    }

    [Fact]
    public void OnlyAPhysicalMethodTakesThem()
    {
        Predict("nrm", "a,0,0,0", "--history", files["history.csv"]).Refused("--history has no effect on nrm");
        Predict("nrm", "a,0,0,0", "--gradient", "0.1").Refused("--gradient has no effect on nrm");
    }

    public void Dispose() => files.Dispose();

    private Outcome Predict(string method, string receivers, params string[] more) =>
        Tool.Run([
            "predict",
            "--method",
            method,
            "--profile",
            "4690500",
            "--receivers",
            files.Write("at.csv", $"receiver,x_m,y_m,z_m\n{receivers}\n"),
            .. more,
        ]);
}
