using NoiseValidation.Simulation;

namespace NoiseValidation.Tests.Runs;

/// <summary>A calibration's folder is whole or is refused, and holds on to whatever is the user's.</summary>
public sealed class CalibrationFolderTests : IDisposable
{
    private readonly Campaign campaign = Campaign.Small(
        days: 2,
        extra: "[anp]\npath = \"anp\"\ntypes = \"types.csv\"\n[models]\nrun = [\"nrm-track\", \"doc29-track\"]\n"
    );

    public CalibrationFolderTests()
    {
        FictionalAircraft.WriteTo(campaign.Files["anp"]);
        campaign.Files.Write("types.csv", "type,anp\nB738,FICTION\nA320,FICTION\n");
    }

    [Theory]
    [InlineData("Calibration.csv", "microphone,date,offset_db\nA,2025-06-01,0.2\n")]
    [InlineData("classes.csv", "type,class\nB738,469\n")]
    [InlineData("calibration.html", "<p>Our microphones</p>")]
    public void AUsersFileIsNotWrittenOver(string name, string text)
    {
        campaign.Files.Write($"cal/{name}", text);
        string before = Content();

        Calibrate("nrm-track").Refused("new or empty folder");

        Assert.Equal(before, Content());
    }

    [Fact]
    public void ATableThatTheUserHasEditedIsNotWrittenOverOrTakenForTheCalibration()
    {
        Calibrate("nrm-track").Succeeded();
        campaign.Files.Edit("cal/classes.csv", text => text + "B739,469,\n");
        string before = Content();

        Calibrate("nrm-track").Refused("classes.csv has been changed");
        Map("nrm-track").Refused("classes.csv", "delete calibration.sha256");

        Assert.Equal(before, Content());
    }

    [Fact]
    public void AnotherMethodsCalibrationIsReplacedWholeAndTheUsersNotesStay()
    {
        Calibrate("doc29-track").Succeeded();
        campaign.Files.Write("cal/notes.csv", "ours");

        Calibrate("nrm-track").Succeeded();

        Assert.Equal(
            [
                "Calibrated_types.csv",
                "Calibration.csv",
                "calibration.html",
                "calibration.sha256",
                "classes.csv",
                "noise.csv",
                "notes.csv",
                "profiles.csv",
            ],
            Names()
        );
    }

    [Theory]
    [InlineData("doc29-track", "Type_assignments.csv", true)]
    [InlineData("doc29-track", "Type_assignments.csv", false)]
    [InlineData("nrm-track", "profiles.csv", true)]
    [InlineData("nrm-track", "classes.csv", false)]
    public void ACalibrationThatLacksATableIsRefusedUntilItIsWrittenAgain(string model, string table, bool hasManifest)
    {
        Calibrate(model).Succeeded();
        File.Delete(campaign.Files[$"cal/{table}"]);
        if (!hasManifest)
        {
            File.Delete(campaign.Files["cal/calibration.sha256"]);
        }

        Map(model).Refused($"incomplete: {table} is missing", "noiseval calibrate");

        Calibrate(model).Succeeded();
        Map(model).Succeeded();
    }

    [Fact]
    public void AKillAmongTheRenamesLeavesAMixtureThatIsRefusedUntilItIsWrittenAgain()
    {
        Calibrate("doc29-track").Succeeded();
        campaign.Files.Edit("events/1.csv", text => text.Replace(",88.1,", ",95.1,"));
        Calibrate("doc29-track", "later").Succeeded();
        foreach (var file in new DirectoryInfo(campaign.Files["later"]).GetFiles())
        {
            string name =
                file.Name == "calibration.sha256" ? file.Name : $"{file.Name}.{DraftTests.GoneProcess}-1.part";
            file.CopyTo(campaign.Files[$"cal/{name}"], overwrite: true);
        }

        Map("doc29-track").Refused("a mixture", "NPD_data.csv");
        campaign.Run("--anp", campaign.Files["anp"], "--anp", campaign.Files["cal"]).Refused("a mixture");

        Calibrate("doc29-track").Succeeded();
        Assert.DoesNotContain(Names(), name => name.EndsWith(".part", StringComparison.Ordinal));
        Map("doc29-track").Succeeded();
    }

    [Fact]
    public void AWriteThatFailsLeavesTheEarlierCalibrationWhole()
    {
        Calibrate("nrm-track").Succeeded();
        string before = Content();
        campaign.Files.Edit("events/1.csv", text => text.Replace(",88.1,", ",95.1,"));

        // A folder in the place of the last draft makes that write fail, as a full disk would.
        string obstacle = $"cal/calibration.html.{Environment.ProcessId}-{Environment.CurrentManagedThreadId}.part";
        Directory.CreateDirectory(campaign.Files[obstacle]);
        var outcome = Calibrate("nrm-track");

        Assert.Equal(1, outcome.Status);
        Assert.Matches("Cannot write .*calibration.html: .*choose another --to", outcome.Error);
        Assert.DoesNotContain(".part", outcome.Error);
        Assert.Equal(before, Content());
    }

    [Fact]
    public void TheEmptyFolderThatContoursNamesIsFilled()
    {
        campaign.Files.Edit("pipeline.toml", text => text + "\n[contours]\nradius_km = 5\ncalibration = \"cal/\"");
        Directory.CreateDirectory(campaign.Files["cal"]);

        Calibrate("nrm-track").Succeeded();

        Assert.Contains(campaign.Ran().Rows("contours"), row => row["model"] == "nrm-track calibrated");
    }

    [Fact]
    public void AUsersOwnFileOfThatNameDoesNotMakeTheirTablesACalibration()
    {
        campaign.Files.Write("cal/Calibration.csv", "microphone,date,offset_db\nA,2025-06-01,0.2\n");
        campaign.Files.Write(
            "cal/noise.csv",
            "class,shielded,thrust_unit,thrust,distance_m,level_db\n470,yes,rpm,3000,100,88\n470,yes,rpm,3000,900,66\n"
        );
        campaign.Files.Edit("pipeline.toml", text => text + "\n[nrm]\nnoise = \"cal/noise.csv\"");

        Assert.DoesNotContain("calibration", campaign.Ran().Export("stand_ins").Output);
    }

    public void Dispose() => campaign.Dispose();

    private Outcome Calibrate(string model, string folder = "cal") =>
        Tool.Run(["calibrate", campaign.Pipeline, .. campaign.Store, "--model", model, "--to", campaign.Files[folder]]);

    private Outcome Map(string model) =>
        Tool.Run([
            "contours",
            campaign.Pipeline,
            .. campaign.Store,
            "--model",
            model,
            "--calibration",
            campaign.Files["cal"],
            "--radius",
            "3",
        ]);

    private List<string> Names() =>
        [
            .. new DirectoryInfo(campaign.Files["cal"])
                .GetFiles()
                .Select(file => file.Name)
                .Order(StringComparer.Ordinal),
        ];

    private string Content() =>
        string.Concat(Names().Select(name => name + File.ReadAllText(campaign.Files[$"cal/{name}"])));
}
