using System.Text;
using NoiseValidation.Formats;
using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Pipeline.Setup;

namespace NoiseValidation.Tests.Inputs;

public class SurveyTests
{
    private const string Events =
        "station,time,sel_db,lamax_db\nA,2025-06-02T12:00:00Z,85,75\nA,2025-06-02T13:00:00Z,86,76\n";

    [Fact]
    public void TheFormatsThatAreTriedShareOneHeader()
    {
        byte[] bytes = Encoding.UTF8.GetBytes(Events);
        int Opens(Action<InputFile> use)
        {
            int opens = 0;
            use(new("events.csv", () =>
                {
                    opens++;
                    return new MemoryStream(bytes);
                }));
            return opens;
        }

        int toRead = Opens(file => Assert.Equal(2, InputKinds.Events.Read(file, InputOptions.Default, new()).Count()));
        int toRecogniseAndRead = Opens(file => Assert.Equal(2, InputTrial.Of(file, stations: []).Records.Count));

        // It is opened once more to see whether it is an archive, and once for its header.
        Assert.InRange(toRecogniseAndRead, toRead, toRead + 2);
    }

    [Fact]
    public void AListWithoutGeometryIsDraftedWithNoModelAndRuns()
    {
        using var campaign = new Campaign();
        campaign.Files.Write("events.csv", Events);

        Tool.Run("init", campaign.Files.Folder).Succeeded();

        string draft = File.ReadAllText(campaign.Pipeline);
        Assert.Contains("run = []", draft);
        Assert.DoesNotContain("no file of", draft);
        File.WriteAllText(campaign.Pipeline, draft.Replace("# timezone", "timezone"));
        Assert.Equal("A", campaign.Ran().Rows("monitor_levels")[0]["station"]);
    }
}
