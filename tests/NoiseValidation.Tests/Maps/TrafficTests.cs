using System.Globalization;
using NoiseValidation.Formats;
using NoiseValidation.Formats.Coordinates;
using NoiseValidation.Formats.Files;
using NoiseValidation.Formats.Geometry;
using NoiseValidation.Formats.Grids;
using NoiseValidation.Formats.Reading;
using NoiseValidation.Models.Traffic;
using NoiseValidation.Simulation;
using Xunit.Abstractions;

namespace NoiseValidation.Tests.Maps;

[TakesLong]
public class TrafficTests(ITestOutputHelper output)
{
    private const string Departures = "departure,09,B738,day,1000,0500,EAST";

    [Theory]
    [InlineData("doc29")]
    [InlineData("nrm")]
    public void TheLevelAtAPlaceIsTheSumOfPredictsFlightsByTheDefinitionOfLden(string method)
    {
        using var forecast = new Forecast(
            "departure,09,B738,day,1000,0500,\nT,9,738,E,200,500,\narrival,09,B738,night,50.5,1000,"
        );
        bool isNrm = method == "nrm";
        var departure = forecast.Predicted(
            Forecast.Places,
            isNrm ? ["--method", "nrm", "--profile", "4690500"] : forecast.Doc29("departure", "ICAO_A")
        );
        var arrival = forecast.Predicted(
            Forecast.Places,
            isNrm ? ["--method", "nrm", "--profile", "4691000"] : forecast.Doc29("arrival", "DEFAULT")
        );

        var outcome = forecast.At("--model", $"{method}-profile").Succeeded();

        foreach (var (i, row) in outcome.Rows.Index())
        {
            double energy =
                (100 + 20 * Math.Sqrt(10)) * Decibels.ToEnergy(departure[i])
                + 5.05 * 10 * Decibels.ToEnergy(arrival[i]);
            Assert.Equal(Decibels.FromEnergy(energy) - Forecast.DayDb, row.Number("level_db"), 0.05);
        }

        Assert.Contains(
            "a straight line without dispersion stands in for a route that is not given (100.0 %",
            outcome.Error
        );
        Assert.False(File.Exists(forecast.Files["out/noiseval.db"]));
    }

    [Fact]
    public void ACountIsOfTheMovementsOfAMeanDay()
    {
        using var forecast = new Forecast($"{Departures}\ndeparture,09,B738,night,25,0500,");

        Assert.Equal(102.5, forecast.Levels("--metric", "n60")[2], 0.001);
        Assert.Equal(2.5, forecast.Levels("--metric", "n60-night")[2], 0.001);
    }

    [Fact]
    public void AClassHoldsForNrmAndNeedsATypeForDoc29()
    {
        using var byType = new Forecast(Departures);
        using var byClass = new Forecast("");
        byClass.Files.Write(
            "traffic.csv",
            "operation,runway,class,period,movements,procedure\ndeparture,09,4/3,day,1000,0500\n"
        );

        Assert.Equal(byType.Levels("--model", "nrm-profile"), byClass.Levels("--model", "nrm-profile"));
        byClass.At().Refused("traffic.csv, line 2", "class 4/3 has no type", "class_types");
        byClass.Files.Write("classes.csv", "class,type\n4/3,B738\n");
        byClass.Files.Edit("pipeline.toml", text => text + "\nclass_types = 'classes.csv'");
        Assert.Equal(byType.Levels(), byClass.Levels());
    }

    /// <summary>The spread of a straight departure is 0.055 x - 150 m, which is 1,500 m from 30 km on.</summary>
    [Theory]
    [InlineData(2000, 0)]
    [InlineData(10_000, 400)]
    [InlineData(45_000, 1500)]
    public void TheSubtracksHaveDoc29sSpread(double distanceM, double spreadM)
    {
        var backbone = new Backbone(
            Operation.Departure,
            Origin: default,
            Heading: new(1, 0, 0),
            [new(default, null), new(new(8000, 0, 0), null)]
        );

        var subtracks = Dispersion.Of(backbone);

        Assert.Equal(1, subtracks.Sum(each => each.Share), 1e-9);
        Assert.Equal(0, subtracks.Sum(each => each.Share * each.Route.At(distanceM).Y), 0.01);

        // Seven subtracks end at 2.5 standard deviations, and so have 97 % of the spread.
        Assert.Equal(
            0.97 * spreadM,
            Math.Sqrt(subtracks.Sum(each => each.Share * Math.Pow(each.Route.At(distanceM).Y, 2))),
            0.015 * spreadM + 0.01
        );
    }

    [Fact]
    public void ARouteIsFlownAsPredictFliesItAsPointsOrGeoJsonInEitherOrder()
    {
        Point3[] corners = [default, new(7000, 0, 0), new(20_000, 8000, 0)];
        using var points = new Forecast(Departures, Forecast.Input("routes", "routes.csv"));
        using var lines = new Forecast(Departures, Forecast.Input("routes", "routes.geojson"));
        points.Files.Write(
            "routes.csv",
            "route,lat,lon,spread_m\n" + string.Concat(corners.Select(corner => $"east,{Scene.Text(corner)},0\n"))
        );
        var backwards = corners.Reverse().Select(Scene.Plane.ToGeo).Select(point => $"[{point.Lon:F7},{point.Lat:F7}]");
        lines.Files.Write(
            "routes.geojson",
            $$$"""{"type":"Feature","properties":{"name":"EAST","spread_m":0},"geometry":{"type":"LineString","coordinates":[{{{string.Join(',', backwards)}}}]}}"""
        );
        string route = points.Files.Write(
            "xy-route.csv",
            "x_m,y_m\n" + string.Concat(corners.Select(corner => $"{corner.X},{corner.Y}\n"))
        );
        var predicted = points.Predicted(Forecast.Places, [.. points.Doc29("departure", "ICAO_A"), "--route", route]);

        Assert.All(predicted.Zip(points.Levels()), pair =>
            Assert.Equal(pair.First + 20 - Forecast.DayDb, pair.Second, 0.05)
        );
        Assert.Equal(points.Levels(), lines.Levels());
        Assert.DoesNotContain("straight", points.At().Error);
    }

    [Fact]
    public void FarOutARoutesLevelIsThatOfSevenParallelFlights()
    {
        using var forecast = new Forecast(Departures, Forecast.Input("routes", "routes.csv"));
        var place = new Point3(40_000, 500, 0);
        forecast.Files.Write(
            "routes.csv",
            $"route,lat,lon\nEAST,{Scene.Text(default)}\nEAST,{Scene.Text(new(9000, 0, 0))}\n"
        );
        forecast.Files.Write("at.csv", $"station,lat,lon,height_m\nP,{Scene.Text(place)},0\n");
        double[] deviations = [-2.14, -1.43, -0.71, 0, 0.71, 1.43, 2.14];
        double[] percentages = [3.1, 10.6, 22.2, 28.2, 22.2, 10.6, 3.1];
        var beside = forecast.Predicted(
            deviations.Select(each => place with { Y = place.Y - 1500 * each }),
            forecast.Doc29("departure", "ICAO_A")
        );

        // The table has 100 flights a day.
        double energy = beside.Zip(percentages, (selDb, flights) => flights * Decibels.ToEnergy(selDb)).Sum();

        Assert.Equal(Decibels.FromEnergy(energy) - Forecast.DayDb, Assert.Single(forecast.Levels()), 0.05);
    }

    [Theory]
    [InlineData("departure,18,B738,day,1,,", "line 2: there is no runway '18'")]
    [InlineData("departure,09,B738,noon,1,,", "line 2: period 'noon' is not day, evening or night")]
    [InlineData("departure,09,B738,day,-1,,", "line 2: movements '-1' is outside")]
    [InlineData("taxi,09,B738,day,1,,", "line 2: operation 'TAXI'")]
    [InlineData("departure,09,B738,day,0,,", "has no movement")]
    [InlineData("departure,27,B738,day,1,,EAST", "route EAST does not lead from runway 27")]
    [InlineData("departure,09,B738,day,1,,\ndeparture,09,A388,day,1,,", "--leave-out A388")]
    public void ATableThatWouldGiveAWrongMapIsRefused(string rows, string message)
    {
        using var forecast = new Forecast(rows, Forecast.Input("routes", "routes.csv"));
        forecast.Files.Write(
            "routes.csv",
            $"route,lat,lon\nEAST,{Scene.Text(new(4000, 0, 0))}\nEAST,{Scene.Text(new(9000, 0, 0))}\n"
        );

        forecast.At().Refused(message);
    }

    [Fact]
    public void WhatATableCannotDoIsRefusedWithTheRemedy()
    {
        using var forecast = new Forecast(Departures);

        forecast.Map("--model", "doc29-track").Refused("Map it with nrm-profile or doc29-profile");
        forecast.Map("--from", "2025-01-01").Refused("--from has no effect on a traffic table");
        Tool.Run("run", forecast.Files["pipeline.toml"]).Refused("noiseval contours");
        Assert.Contains(
            "traffic: 1,000 movements in 10 days",
            Tool.Run("check", forecast.Files["pipeline.toml"]).Succeeded().Output
        );
        forecast.Files.Edit("pipeline.toml", text => text.Replace("days = 10", ""));
        forecast.At().Refused("days = 365");
    }

    [Fact]
    public void ARowWithoutARouteFollowsItsRunwaysTracksWhichNeedNoMonitors()
    {
        using var forecast = new Forecast(
            "departure,09,B738,day,10,0500,",
            Forecast.Input("tracks", "tracks.csv") + "altitude = 'above-airport'\n[schedule]\nsettle_s = 0"
        );
        static Point3 Turning(double seconds) =>
            Scene.Departure(seconds) with
            {
                Y = Math.Pow(Math.Max(0, Scene.Departure(seconds).X - 5000), 2) / 25_000,
            };
        var fixes = Enumerable
            .Range(0, 70)
            .Select(i =>
                $"F1,B738,{UnixTime.ToIso(Campaign.Noon + 4 * i)},{Scene.Text(Turning(4 * i))},{Turning(4 * i).Z:F1}\n"
            );
        forecast.Files.Write("tracks.csv", "flight,type,time,lat,lon,altitude_m\n" + string.Concat(fixes));
        forecast.Files.Write("flights.csv", "flight,type,procedure\nF1,B738,0500\n");
        forecast.Files.Edit("pipeline.toml", text => $"{text}\n{Forecast.Input("flights", "flights.csv")}");

        var tracked = forecast.Levels("--model", "nrm-profile", "--tracks");

        Assert.Contains(
            "the routes of the runway's stored tracks stand in",
            forecast.At("--model", "nrm-profile").Error
        );
        Assert.All(tracked.Zip(forecast.Levels("--model", "nrm-profile")), pair =>
            Assert.Equal(pair.First, pair.Second, 0.3)
        );
    }

    [Theory]
    [InlineData("doc29-profile", 3)]
    [InlineData("nrm-profile", 4)]
    public void TheExportedTableGivesTheTracksOwnMapWithinHalfADecibel(string model, int seed)
    {
        using var files = new Scratch();
        var hub = new CampaignWriter(
            new()
            {
                Days = 1,
                FlightsPerDay = 400,
                Stations = 2,
                ClipsPerDay = 0,
                Seed = seed,
            },
            files["hub"]
        );
        hub.Write(_ => { });
        Tool.Run("run", hub.PipelinePath, "--models", "nrm-profile").Succeeded();
        var traffic = Tool.Run("export", hub.PipelinePath, "traffic").Succeeded();
        files.Write("hub/traffic.csv", traffic.Output);
        files.Write("hub/routes.csv", Tool.Run("export", hub.PipelinePath, "routes").Succeeded().Output);
        files.Edit("hub/pipeline.toml", text =>
            $"{text}\n{Forecast.Input("traffic", "traffic.csv")}{Forecast.Input("routes", "routes.csv")}"
        );
        List<double> Lden(params string[] more)
        {
            Tool.Run(["contours", hub.PipelinePath, "--model", model, "--radius", "20", "--step", "500", .. more])
                .Succeeded();
            return
            [
                .. File.ReadLines(files[$"hub/out/contours/{model}-lden.asc"])
                    .Skip(6)
                    .SelectMany(row => row.Split(' '))
                    .Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)),
            ];
        }

        var differencesDb = Lden("--tracks")
            .Zip(Lden())
            .Where(pair => pair.First > 48)
            .Select(pair => Math.Abs(pair.Second - pair.First))
            .ToList();

        output.WriteLine($"{differencesDb.Count} points, at most {differencesDb.Max():0.00} dB apart");
        Assert.Equal(400, traffic.Rows.Sum(row => row.Number("movements")), 2.0);
        Assert.InRange(differencesDb.Count, 100, 6000);
        Assert.InRange(differencesDb.Max(), 0, 0.5);
    }

    [FactNeeding(Need.Shared)]
    public void SchipholsForecastIsReadAsItIsSavedAndHasTheOfficialGridsNightFlights()
    {
        static string Given(string name) => Surroundings.Shared($"data/schiphol-forecast-2018/{name}");

        List<TrafficRow> rows =
        [
            .. InputKinds.Traffic.Read(InputFile.At(Given("traffic.txt")), InputOptions.Default, new ReadLog()),
        ];
        List<Address> homes = [.. Addresses.Read(InputFile.At(Given("residents.csv")))];
        var official = Assert.Single(
            GridFiles.Read(Given("official-lnight.dat"), "official", new(52.3, 4.76), _ => { })
        );

        // The official grid's header counts them as NVLB.
        Assert.Equal(31_688, rows.Where(row => row.Period == DayPeriod.Night).Sum(row => row.Movements), 0.5);
        Assert.Equal(
            ["00", "06", "07", "08", "10", "12"],
            rows.Select(row => row.Flight.Procedure[..^2]).Distinct().Order()
        );
        Assert.Equal(6, homes.Count(home => home.Residents is null));
        Assert.Equal(13.98096, official.At(RdNew.ToGeo(84_500, 526_000)) ?? 0, 0.001);
    }
}
