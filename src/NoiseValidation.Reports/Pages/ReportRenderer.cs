using System.Text.Encodings.Web;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;
using NoiseValidation.Reports.Views;

namespace NoiseValidation.Reports.Pages;

/// <summary>Renders a page to one HTML text that needs no other file.</summary>
internal static partial class ReportRenderer
{
    /// <summary>
    /// Where the models' views go in the <see cref="ReportPage"/>. No user's text has it, being encoded.
    /// </summary>
    public const string PlaceOfViews = "<!--views-->";

    /// <summary>Letters outside ASCII are written as they are, which is shorter.</summary>
    private static readonly HtmlEncoder Encoder = HtmlEncoder.Create(UnicodeRanges.All);

    public static string Render(ReportData data)
    {
        var all = AllModels.Of(data);
        Func<string> ViewsOf(ModelReport model) => () => Render<ModelViews>(data, all, model, new Navigation(model.Id));
        string Frame() =>
            Render<ReportPage>([
                data,
                all,
                new Navigation(data.Models.Count > 0 ? data.Models[0] : null),
                .. all.Reports.Take(1),
            ]);

        Func<string>[] drawings = [.. all.Reports.Select(ViewsOf), Frame];
        var parts = SideBySide.Select(drawings, draw => draw());
        string[] aroundViews = parts[^1].Split(PlaceOfViews);
        return string.Concat([aroundViews[0], .. parts[..^1], aroundViews[1]]);
    }

    public static string Render(Night night, ReportData data)
    {
        const string report = "../index.html";
        var all = AllModels.Of(data, report);
        return Render<NightPage>([
            night,
            data,
            all,
            new Navigation(data.Models.Count > 0 ? data.Models[0] : null, report),
            .. all.Reports.Take(1),
        ]);
    }

    /// <param name="report">The file of the same period's report, to which its links lead.</param>
    public static string RenderDocument(ReportData data, PackagedPeriod period, string report)
    {
        var all = AllModels.Of(data, report);
        return Render<DocumentPage>(
            data,
            period,
            all,
            new Navigation(data.Models.Count > 0 ? data.Models[0] : null, report)
        );
    }

    public static string Render<TPage, TData>(TData data)
        where TPage : IComponent
        where TData : class => Render<TPage>(data);

    /// <summary>
    /// Components get their data by injection, which, unlike a parameter, need not be of a public type.
    /// </summary>
    private static string Render<TPage>(params object[] injected)
        where TPage : IComponent
    {
        var collection = new ServiceCollection().AddSingleton(Encoder);
        Array.ForEach(injected, each => collection.AddSingleton(each.GetType(), each));
        using var services = collection.BuildServiceProvider();
        using var renderer = new HtmlRenderer(services, NullLoggerFactory.Instance);
        string page = renderer
            .Dispatcher.InvokeAsync(async () => (await renderer.RenderComponentAsync<TPage>()).ToHtmlString())
            .GetAwaiter()
            .GetResult();
        return Indentation().Replace(page, "\n");
    }

    /// <summary>
    /// The indentation is the markup's own. Line breaks in users' text are encoded, so none of that is touched.
    /// </summary>
    [GeneratedRegex(@"\n\s+")]
    private static partial Regex Indentation();
}
