using MathNet.Numerics.Distributions;
using NoiseValidation.Analysis.Findings;
using NoiseValidation.Analysis.Findings.Misses;
using NoiseValidation.Analysis.Findings.Tolerance;
using NoiseValidation.Tests.Statistics;

namespace NoiseValidation.Tests.Lists;

/// <summary>A loud type and one 8 dB quieter pass a near station and a far one. The model is right for both.</summary>
public class QuietFlightTests
{
    private static readonly ModelId Listed = new(Method.Nrm, ModelInputs.Listed);

    [Fact]
    public void WithoutAFloorNothingIsTakenAsMissing()
    {
        var found = Judge(floorDb: 0, "near", "far");

        Assert.All(found.Rows<ListedShare>(), share => Assert.InRange(share.MissedShare, 0, 0.05));
        Assert.All(found.Rows<Verdict>(), verdict => Assert.Equal(Judgement.Within, verdict.Finding));
    }

    [Fact]
    public void TheOtherStationAndTheFloorBothTellThatHalfOfTheQuietTypeIsMissing()
    {
        var found = Judge(floorDb: 62, "near", "far");

        Assert.Equal(
            0.5,
            found.Rows<AbsentShare>().Single(share => (share.Station, share.Type) == ("far", "quiet")).MissedShare,
            0.1
        );
        Assert.Equal(
            0.5,
            found.Rows<UnderFloor>().Single(share => (share.Station, share.Type) == ("far", "quiet")).MissedShare,
            0.15
        );
        Assert.Contains(
            "miss its quiet passes: far",
            found.Rows<Verdict>().Single(verdict => verdict.Type == "quiet").Note
        );
    }

    [Fact]
    public void AtASingleStationTheQuietTypesVerdictIsWithheld()
    {
        var verdicts = Judge(floorDb: 62, "far")
            .Rows<Verdict>()
            .ToDictionary(verdict => verdict.Type, verdict => verdict.Finding);

        Assert.Equal((Judgement.Withheld, Judgement.Within), (verdicts["quiet"], verdicts["loud"]));
    }

    [Fact]
    public void HalfOfANormalIsCutOffWhereItsRestHasTheHalfNormalsMean() =>
        Assert.Equal(0.5, LevelFloors.ShareUnder(Math.Sqrt(2 / Math.PI)), 0.001);

    private static Conclusions Judge(double floorDb, params string[] stations)
    {
        var random = new Random(1);
        return Findings.Of([.. Enumerable.Range(0, 12).Select(day => Day(day, floorDb, stations, random))]);
    }

    private static DayFacts Day(int day, double floorDb, string[] stations, Random random)
    {
        List<ComparisonRow> rows = [];
        for (int flight = 0; flight < 60; flight++)
        {
            double louderDb = Normal.Sample(random, 0, 1.5);
            foreach (string station in stations)
            {
                double modelDb = (station == "near" ? 85 : 70) - 8 * (flight % 2);
                rows.Add(
                    Findings.Row with
                    {
                        Model = Listed,
                        Type = flight % 2 == 0 ? "loud" : "quiet",
                        Station = station,
                        FlightNo = flight,
                        MatchNo = rows.Count,
                        EventTime = 120 * flight,
                        ModelSelDb = modelDb,
                        MeasuredSelDb = modelDb + louderDb + Normal.Sample(random, 0, 1),
                    }
                );
            }
        }

        rows.RemoveAll(row => row.MeasuredSelDb < floorDb);
        return Findings.Day(rows, day) with
        {
            Events = rows.ConvertAll(row => new HeardRow { Station = row.Station, Time = row.EventTime }),
            Listed = rows.ConvertAll(row => new PassRow
            {
                Basis = Basis.List,
                FlightNo = row.FlightNo,
                Station = row.Station,
                Operation = row.Operation,
                Type = row.Type,
                HeardTime = row.EventTime,
                SelDb = row.MeasuredSelDb,
                DistanceM = 500,
                ElevationDeg = 60,
            }),
        };
    }
}
