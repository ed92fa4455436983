using System.Text.Encodings.Web;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;
using NoiseValidation.Reports.Views;

namespace NoiseValidation.Reports;

/// <summary>Renders a page to one HTML text that needs no other file.</summary>
internal static partial class ReportRenderer
{
    /// <summary>Letters outside ASCII are written as they are, which is shorter.</summary>
    private static readonly HtmlEncoder Encoder = HtmlEncoder.Create(UnicodeRanges.All);

    public static string Render(ReportData data)
    {
        var all = AllModels.Of(data);
        var views = SideBySide.Select(all.Reports, model => Render<ModelViews>(data, all, model));
        return Render<ReportPage>(
            data,
            all,
            all.Reports[0],
            new RenderedViews(views.ConvertAll(html => new MarkupString(html)))
        );
    }

    public static string Render(Night night, ReportData data)
    {
        var all = AllModels.Of(data, page: "../index.html");
        return Render<NightPage>(night, data, all, all.Reports[0]);
    }

    public static string Render<TPage, TData>(TData data)
        where TPage : IComponent
        where TData : class => Render<TPage>(data);

    public static MarkupString Asset(string name)
    {
        using var reader = new StreamReader(
            typeof(ReportRenderer).Assembly.GetManifestResourceStream(name) ?? Stream.Null
        );
        return new(reader.ReadToEnd());
    }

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
    /// That of the markup's source. The line breaks in users' text are encoded, so none of that is touched.
    /// </summary>
    [GeneratedRegex(@"\n\s+")]
    private static partial Regex Indentation();
}

/// <summary>For each model, all its views.</summary>
internal sealed record RenderedViews(IReadOnlyList<MarkupString> OfModels);
